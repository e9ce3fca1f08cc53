package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/rogpeppe/go-internal/txtar"
)

// TestTutorial runs the console blocks of the tutorial as one script.
func TestTutorial(t *testing.T) {
	path := filepath.Join("..", "..", "docs", "tutorial.md")
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	page := strings.ReplaceAll(string(data), "\r\n", "\n")
	blocks := regexp.MustCompile("(?s)```console\n((?:\\$ [^\n]*\n)+)(.*?)```").FindAllStringSubmatchIndex(page, -1)
	if len(blocks) == 0 {
		t.Fatalf("%s has no console blocks", path)
	}
	var script txtar.Archive
	for i, b := range blocks {
		name := fmt.Sprint("block", i+1)
		script.Comment = append(script.Comment, scriptFor(page[b[2]:b[3]], name)...)
		script.Files = append(script.Files, txtar.File{Name: name, Data: []byte(page[b[4]:b[5]])})
	}
	params := scriptParams(t)
	params.Files = []string{filepath.Join(t.TempDir(), "tutorial.txtar")}
	if err := os.WriteFile(params.Files[0], txtar.Format(&script), 0o666); err != nil {
		t.Fatal(err)
	}
	if *updateScripts {
		t.Cleanup(func() { updateBlocks(t, path, page, blocks, params.Files[0]) })
	}
	testscript.Run(t, params)
}

// scriptFor translates a block's shell lines, of which the last starts the console.
func scriptFor(shell, transcript string) string {
	var script strings.Builder
	for line := range strings.Lines(shell) {
		if args, ok := strings.CutPrefix(line, "$ hbdbg console "); ok {
			fmt.Fprintf(&script, "session %s %scmp stdout %[1]s\n", transcript, args)
		} else {
			command, file, _ := strings.Cut(strings.TrimPrefix(line, "$ "), " > ")
			fmt.Fprintf(&script, "exec %s\ncp stdout %s", command, file)
		}
	}
	return script.String()
}

func updateBlocks(t *testing.T, path, page string, blocks [][]int, scriptPath string) {
	script, err := txtar.ParseFile(scriptPath)
	if err != nil {
		t.Fatal(err)
	}
	for i := len(blocks) - 1; i >= 0; i-- {
		page = page[:blocks[i][4]] + string(script.Files[i].Data) + page[blocks[i][5]:]
	}
	if err := os.WriteFile(path, []byte(page), 0o666); err != nil {
		t.Fatal(err)
	}
}
