// Release builds an archive of hbdbg and a VS Code extension for each platform,
// and their checksums. Run it at the top of a clone:
//
//	go run ./cmd/release [-o FOLDER] [OS/ARCH...]
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const allPlatforms = "linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64"

const editorsFolder = "debugger/dap/editors"

type platform struct{ goos, goarch string }

func (p platform) binaryName() string {
	if p.goos == "windows" {
		return "hbdbg.exe"
	}
	return "hbdbg"
}

// An artifact is one file of a release.
type artifact struct {
	name    string
	content []byte
}

func main() {
	folder := flag.String("o", "dist", "the `folder` to write to")
	flag.Parse()
	platforms := flag.Args()
	if len(platforms) == 0 {
		platforms = strings.Fields(allPlatforms)
	}
	if err := release(*folder, platforms); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func release(folder string, platforms []string) error {
	if _, err := os.Stat(filepath.Join("cmd", "hbdbg")); err != nil {
		return fmt.Errorf("run this at the top of a clone of hbdbg: %w", err)
	}
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
	var sums strings.Builder
	for _, name := range platforms {
		goos, goarch, ok := strings.Cut(name, "/")
		if !ok {
			return fmt.Errorf("%s: a platform is OS/ARCH, such as one of: %s", name, allPlatforms)
		}
		artifacts, err := pack(platform{goos, goarch})
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		for _, a := range artifacts {
			path := filepath.Join(folder, a.name)
			if err := os.WriteFile(path, a.content, 0o644); err != nil {
				return err
			}
			fmt.Println(path)
			fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(a.content), a.name)
		}
	}
	return os.WriteFile(filepath.Join(folder, "SHA256SUMS"), []byte(sums.String()), 0o644)
}

// pack returns a platform's archive, and its extension if VS Code runs there.
func pack(p platform) ([]artifact, error) {
	stage, err := os.MkdirTemp("", "hbdbg-release")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(stage)
	name := fmt.Sprintf("hbdbg-%s-%s", p.goos, p.goarch)
	if err := assemble(filepath.Join(stage, name), p); err != nil {
		return nil, err
	}
	compress, suffix := tarred, ".tar.gz"
	if p.goos == "windows" {
		compress, suffix = zipped, ".zip"
	}
	archive, err := compress(os.DirFS(stage))
	if err != nil {
		return nil, err
	}
	artifacts := []artifact{{name + suffix, archive}}
	if vscodeTargets[p] == "" {
		return artifacts, nil
	}
	binary, err := os.ReadFile(filepath.Join(stage, name, p.binaryName()))
	if err != nil {
		return nil, err
	}
	extension, err := vsix(os.DirFS(filepath.Join(editorsFolder, "vscode")), p, binary)
	return append(artifacts, artifact{name + ".vsix", extension}), err
}

// assemble fills folder with the binary, the manual and the Vim plugin.
func assemble(folder string, p platform) error {
	if err := os.CopyFS(filepath.Join(folder, "docs"), os.DirFS("docs")); err != nil {
		return err
	}
	if err := os.CopyFS(filepath.Join(folder, "vim"), os.DirFS(filepath.Join(editorsFolder, "vim"))); err != nil {
		return err
	}
	readme, err := os.ReadFile("README.md")
	if err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(folder, "README.md"), readme, 0o644); err != nil {
		return err
	}
	build := exec.Command("go", "build", "-trimpath", "-ldflags=-s -w", "-o", folder, "./cmd/hbdbg")
	build.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+p.goos, "GOARCH="+p.goarch)
	build.Stderr = os.Stderr
	return build.Run()
}
