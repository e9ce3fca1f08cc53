package remember

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"hbdbg/parser"
)

// fileFor names a program's file by a hash of its path.
func fileFor(program string) (string, error) {
	sum := sha256.Sum256([]byte(program))
	return statePath("programs", fmt.Sprintf("%x.json", sum[:12]))
}

// realPath resolves symbolic links, if it can.
func realPath(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}

// programFiles are where one program's record is kept.
type programFiles struct {
	program string // its real path
	path    string
	// aliases are files named for a path that leads to the program through a
	// link, as older releases wrote. The next update folds them into path.
	aliases []string
}

func findFiles(openedAs string) (programFiles, error) {
	f := programFiles{program: realPath(openedAs)}
	var err error
	if f.path, err = fileFor(f.program); err != nil {
		return f, err
	}
	given, _ := fileFor(openedAs) // fails only as the call above does
	folder := filepath.Dir(f.path)
	entries, _ := os.ReadDir(folder) // loading f.path reports any fault
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		if path != f.path && filepath.Ext(path) == ".json" && (path == given || f.isAlias(path)) {
			f.aliases = append(f.aliases, path)
		}
	}
	return f, nil
}

func (f *programFiles) isAlias(path string) bool {
	r, err := load[record](path)
	return err == nil && filepath.IsAbs(r.Program) && realPath(r.Program) == f.program
}

// addAliases adds to r what the aliases hold. It gives up those that cannot be
// read, with a notice for each.
func (f *programFiles) addAliases(src *parser.Source, r record) (all record, notices []string) {
	f.aliases = slices.DeleteFunc(f.aliases, func(path string) bool {
		more, err := load[record](path)
		if err != nil {
			notices = append(notices, ignoring(path, err))
		} else {
			r = union(src, r, more)
		}
		return err != nil
	})
	return r, notices
}

func ignoring(path string, err error) string {
	return fmt.Sprintf("ignoring the remembered breakpoints in %s: %v", path, cause(err))
}

// update applies the changes from base to mine to what is on file now, which
// another session may have changed too.
func (f *programFiles) update(src *parser.Source, base, mine record) error {
	return locked(func() error {
		theirs, err := loadToReplace[record](f.path)
		if err != nil {
			return err
		}
		theirs, _ = f.addAliases(src, theirs)
		return f.replace(merge(src, base, mine, theirs))
	})
}

// replace makes r the only record of the program. An empty one needs no file.
func (f *programFiles) replace(r record) (err error) {
	r.Program = f.program
	if r.empty() {
		err = remove(f.path)
	} else {
		err = store(f.path, r)
	}
	for err == nil && len(f.aliases) > 0 {
		if err = remove(f.aliases[0]); err == nil {
			f.aliases = f.aliases[1:]
		}
	}
	return err
}
