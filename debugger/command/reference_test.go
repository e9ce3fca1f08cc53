package command

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite docs/commands.md")

const (
	referencePath = "../../docs/commands.md"
	refresh       = "go test ./debugger/command -run Reference -update"
)

func TestReferenceIsCurrent(t *testing.T) {
	want := reference(t)
	if *update {
		if err := os.WriteFile(referencePath, []byte(want), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	got, err := os.ReadFile(referencePath)
	if err != nil || strings.ReplaceAll(string(got), "\r\n", "\n") != want {
		t.Errorf("docs/commands.md is stale; refresh it with: %s", refresh)
	}
}

func reference(t *testing.T) string {
	intro, err := os.ReadFile("testdata/intro.md")
	if err != nil {
		t.Fatal(err)
	}
	var page strings.Builder
	fmt.Fprintf(&page, "<!-- Generated from debugger/command/table.go and testdata/intro.md by: %s -->\n\n%s", refresh, intro)
	heading := ""
	for _, c := range Table() {
		if c.Group != heading {
			heading = c.Group
			fmt.Fprintf(&page, "\n## %s\n\n| Command | Also | Key | Does |\n|---|---|---|---|\n", heading)
		}
		for _, cell := range []string{code(c.usage()), code(c.Aliases...), code(c.Key), c.description()} {
			fmt.Fprintf(&page, "| %s ", strings.ReplaceAll(cell, "|", `\|`))
		}
		page.WriteString("|\n")
	}
	return page.String()
}

func code(words ...string) string {
	if strings.Join(words, "") == "" {
		return ""
	}
	return "`" + strings.Join(words, "` `") + "`"
}
