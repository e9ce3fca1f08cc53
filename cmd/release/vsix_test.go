package main

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"encoding/xml"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const sampleBinary = "the binary"

func packed(t *testing.T, p platform) *zip.Reader {
	t.Helper()
	content, err := vsix(os.DirFS(filepath.Join("..", "..", editorsFolder, "vscode")), p, []byte(sampleBinary))
	if err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		t.Fatal(err)
	}
	return archive
}

func read(t *testing.T, archive fs.FS, name string) []byte {
	t.Helper()
	content, err := fs.ReadFile(archive, name)
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func decode[T any](t *testing.T, archive fs.FS, name string, unmarshal func([]byte, any) error) (v T) {
	t.Helper()
	if err := unmarshal(read(t, archive, name), &v); err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return v
}

type packageJSON struct {
	Name, Version, Publisher, Main string
	Contributes                    struct {
		Languages []struct{ Configuration string }
		Grammars  []struct{ ScopeName, Path string }
		Commands  []struct{ Command string }
		Debuggers []struct {
			Program string
			Windows struct{ Program string }
		}
	}
}

type vsixManifest struct {
	Identity struct {
		ID        string `xml:"Id,attr"`
		Version   string `xml:",attr"`
		Publisher string `xml:",attr"`
		Target    string `xml:"TargetPlatform,attr"`
	} `xml:"Metadata>Identity"`
	Assets []struct {
		Path string `xml:",attr"`
	} `xml:"Assets>Asset"`
}

func TestEachPlatformHasAnExtensionWithItsBinary(t *testing.T) {
	for name := range strings.FieldsSeq(allPlatforms) {
		goos, goarch, _ := strings.Cut(name, "/")
		archive := packed(t, platform{goos, goarch})
		pkg := decode[packageJSON](t, archive, "extension/package.json", json.Unmarshal)
		manifest := decode[vsixManifest](t, archive, "extension.vsixmanifest", xml.Unmarshal)
		target := strings.NewReplacer("/", "-", "amd64", "x64", "windows", "win32").Replace(name)
		if id := manifest.Identity; id.ID != pkg.Name || id.Version != pkg.Version || id.Publisher != pkg.Publisher || id.Target != target {
			t.Errorf("%s: the identity is %+v", name, id)
		}
		for _, asset := range manifest.Assets {
			read(t, archive, asset.Path)
		}

		program := pkg.Contributes.Debuggers[0].Program
		if goos == "windows" {
			program = pkg.Contributes.Debuggers[0].Windows.Program
		}
		program = path.Join("extension", program)
		if got := read(t, archive, program); string(got) != sampleBinary {
			t.Errorf("%s: %s holds %q", name, program, got)
		}
		if info, _ := fs.Stat(archive, program); info.Mode() != 0o755 {
			t.Errorf("%s: %s has the mode %v", name, program, info.Mode())
		}
	}
}

func TestTheExtensionHoldsWhatItNames(t *testing.T) {
	archive := packed(t, platform{"linux", "amd64"})
	pkg := decode[packageJSON](t, archive, "extension/package.json", json.Unmarshal)
	for _, l := range pkg.Contributes.Languages {
		if l.Configuration != "" {
			decode[struct{}](t, archive, path.Join("extension", l.Configuration), json.Unmarshal)
		}
	}
	for _, g := range pkg.Contributes.Grammars {
		grammar := decode[struct{ ScopeName string }](t, archive, path.Join("extension", g.Path), json.Unmarshal)
		if grammar.ScopeName != g.ScopeName {
			t.Errorf("%s has the scope %q, want %q", g.Path, grammar.ScopeName, g.ScopeName)
		}
	}

	var declared, registered []string
	for _, c := range pkg.Contributes.Commands {
		declared = append(declared, c.Command)
	}
	code := read(t, archive, path.Join("extension", pkg.Main))
	for _, match := range regexp.MustCompile(`\bcommand\("(.*?)"`).FindAllSubmatch(code, -1) {
		registered = append(registered, string(match[1]))
	}
	slices.Sort(declared)
	slices.Sort(registered)
	if !slices.Equal(declared, registered) {
		t.Errorf("package.json declares %q, but %s registers %q", declared, pkg.Main, registered)
	}
}

type contentTypes struct {
	Default []struct {
		Extension string `xml:",attr"`
	}
	Override []struct {
		PartName string `xml:",attr"`
	}
}

func TestEveryFileHasAContentType(t *testing.T) {
	const index = "[Content_Types].xml"
	archive := packed(t, platform{"linux", "amd64"})
	types := decode[contentTypes](t, archive, index, xml.Unmarshal)
	typed := map[string]bool{"/" + index: true}
	for _, d := range types.Default {
		typed[d.Extension] = true
	}
	for _, o := range types.Override {
		typed[o.PartName] = true
	}
	for _, file := range archive.File {
		if !typed[path.Ext(file.Name)] && !typed["/"+file.Name] {
			t.Errorf("%s has no type in %s", file.Name, index)
		}
	}
}
