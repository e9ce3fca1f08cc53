package main

import (
	"fmt"
	"os"
	"os/exec"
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

// TestQuestionsInDocs asks each question that the manual shows, of the example that it names.
func TestQuestionsInDocs(t *testing.T) {
	data, err := os.ReadFile(filepath.Join("..", "..", "docs", "questions.md"))
	if err != nil {
		t.Fatal(err)
	}
	page := strings.ReplaceAll(string(data), "\r\n", "\n")
	blocks := regexp.MustCompile("(?s)In `hbdbg example (\\w+)`([^\n]*):\n\n```\n(.*?)```").FindAllStringSubmatch(page, -1)
	if len(blocks) == 0 || len(blocks) != strings.Count(page, "```\n"+consolePrompt) {
		t.Fatalf("only %d blocks name their example", len(blocks))
	}
	quoted := regexp.MustCompile("`(.*?)`")
	for _, b := range blocks {
		example, moves, shown := b[1], b[2], b[3]
		question, answer, _ := strings.Cut(strings.TrimPrefix(shown, consolePrompt), "\n")
		console := exec.Command(binary(t), "console", example+".hnb")
		console.Dir = filepath.Join("..", "..", "testprogs")
		for _, move := range quoted.FindAllStringSubmatch(moves, -1) {
			console.Args = append(console.Args, "-c", move[1])
		}
		console.Args = append(console.Args, "-c", question)
		got, err := console.CombinedOutput()
		if err != nil || !strings.HasSuffix(string(got), "\n"+answer) {
			t.Errorf("%s: %v\n%s\nshould end with:\n%s", question, err, got, answer)
		}
	}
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
