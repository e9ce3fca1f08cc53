package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"

	"hbdbg/cmd/hbdbg/internal/quietstart"
)

// builtBinary is set once, before any test runs.
var builtBinary string

func TestMain(m *testing.M) { os.Exit(buildAndTest(m)) }

func buildAndTest(m *testing.M) int {
	dir, err := os.MkdirTemp("", "hbdbg-test")
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		return 1
	}
	defer os.RemoveAll(dir)
	builtBinary = filepath.Join(dir, "hbdbg")
	if runtime.GOOS == "windows" {
		builtBinary += ".exe"
	}
	if out, err := exec.Command("go", "build", "-buildvcs=false", "-o", builtBinary, ".").CombinedOutput(); err != nil {
		fmt.Fprintf(os.Stderr, "building hbdbg: %v\n%s", err, out)
		return 1
	}
	quietstart.Restore() // as main does, for the processes that tests start
	return m.Run()
}

// binary returns the path of the real hbdbg, built from this package.
func binary(testing.TB) string { return builtBinary }
