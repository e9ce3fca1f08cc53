package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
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
	build := exec.Command("go", "build", "-buildvcs=false", fmt.Sprint("-race=", detectsRaces()), "-o", builtBinary, ".")
	if out, err := build.CombinedOutput(); err != nil {
		fmt.Fprintf(os.Stderr, "building hbdbg: %v\n%s", err, out)
		return 1
	}
	quietstart.Restore() // as main does, for the processes that tests start
	return m.Run()
}

// detectsRaces reports whether the tests were built with -race. The goroutines
// that matter run in hbdbg itself, so it is then built that way too.
func detectsRaces() bool {
	info, ok := debug.ReadBuildInfo()
	return ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
}

// raceOptions passes the race detector's options on to a bare environment.
func raceOptions() string { return "GORACE=" + os.Getenv("GORACE") }

// binary returns the path of the real hbdbg, built from this package.
func binary(testing.TB) string { return builtBinary }
