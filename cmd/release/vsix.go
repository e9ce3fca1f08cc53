package main

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"text/template"
	"time"
)

// vscodeTargets holds VS Code's name for each platform that it runs on.
var vscodeTargets = map[platform]string{
	{"linux", "amd64"}: "linux-x64", {"linux", "arm64"}: "linux-arm64", {"linux", "arm"}: "linux-armhf",
	{"darwin", "amd64"}: "darwin-x64", {"darwin", "arm64"}: "darwin-arm64",
	{"windows", "amd64"}: "win32-x64", {"windows", "arm64"}: "win32-arm64",
}

// A .vsix is a zip file with the extension in a folder, and these two files
// beside it: what the extension is, and the type of each kind of file.
var vsixIndexes = map[string]*template.Template{
	"extension.vsixmanifest": template.Must(template.New("").Parse(`<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="{{html .Name}}" Version="{{html .Version}}" Publisher="{{html .Publisher}}" TargetPlatform="{{.Target}}"/>
    <DisplayName>{{html .DisplayName}}</DisplayName>
    <Description>{{html .Description}}</Description>
    <Properties>
      <Property Id="Microsoft.VisualStudio.Code.Engine" Value="{{html .Engines.VSCode}}"/>
    </Properties>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets>
    <Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/>
    <Asset Type="Microsoft.VisualStudio.Services.Content.Details" Path="extension/README.md" Addressable="true"/>
  </Assets>
</PackageManifest>
`)),
	"[Content_Types].xml": template.Must(template.New("").Parse(`<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
  <Default Extension=".js" ContentType="text/javascript"/>
  <Default Extension=".json" ContentType="application/json"/>
  <Default Extension=".md" ContentType="text/markdown"/>
  <Default Extension=".vsixmanifest" ContentType="text/xml"/>
  <Override PartName="/{{.Binary}}" ContentType="application/octet-stream"/>
</Types>
`)),
}

// vsixFacts is what the indexes say.
type vsixFacts struct {
	// From package.json.
	Name, DisplayName, Description, Publisher, Version string
	Engines                                            struct{ VSCode string }

	Target string
	Binary string // its path in the .vsix
}

// vsix packs the VS Code extension with the binary for p.
func vsix(extension fs.FS, p platform, binary []byte) ([]byte, error) {
	files := map[string][]byte{}
	err := fs.WalkDir(extension, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[path.Join("extension", name)], err = fs.ReadFile(extension, name)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	facts := vsixFacts{Target: vscodeTargets[p], Binary: "extension/bin/" + p.binaryName()}
	if err := json.Unmarshal(files["extension/package.json"], &facts); err != nil {
		return nil, fmt.Errorf("the extension's package.json: %w", err)
	}
	files[facts.Binary] = binary
	for name, index := range vsixIndexes {
		var text bytes.Buffer
		if err := index.Execute(&text, facts); err != nil {
			return nil, err
		}
		files[name] = text.Bytes()
	}
	return zippedWithExecutable(files, facts.Binary)
}

// zippedWithExecutable sets the modes itself, as files on Windows have none to copy.
func zippedWithExecutable(files map[string][]byte, executable string) ([]byte, error) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		header := &zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Now()}
		header.SetMode(0o644)
		if name == executable {
			header.SetMode(0o755)
		}
		w, err := archive.CreateHeader(header)
		if err != nil {
			return nil, err
		}
		if _, err := w.Write(files[name]); err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return out.Bytes(), err
}
