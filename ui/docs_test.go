package ui

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the key table and the picture in docs")

func keyTable() string {
	var table strings.Builder
	table.WriteString("| Where or what | Key | Does |\n|---|---|---|\n")
	keys := newKeyMap()
	for _, g := range keys.groups() {
		for _, b := range g.bindings {
			fmt.Fprintf(&table, "| %s | `%s` | %s |\n", g.title, strings.ReplaceAll(b.Help().Key, " ", "` `"), b.about)
			g.title = ""
		}
	}
	return table.String()
}

func TestKeyTableInDocs(t *testing.T) {
	const (
		path    = "../docs/screen.md"
		refresh = "go test ./ui -run KeyTable -update"
		marker  = "<!-- The rest is generated: " + refresh + " -->\n\n"
	)
	page, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	prose, table, _ := strings.Cut(strings.ReplaceAll(string(page), "\r\n", "\n"), marker)
	if *update {
		if err := os.WriteFile(path, []byte(prose+marker+keyTable()), 0o666); err != nil {
			t.Fatal(err)
		}
	} else if table != keyTable() {
		t.Errorf("%s is stale; run: %s", path, refresh)
	}
}

func TestCommandKeysAreNotTaken(t *testing.T) {
	keys := newKeyMap()
	for _, g := range keys.groups() {
		if g.title != "Screen" && g.title != "In any pane" && g.title != "In Source" {
			continue
		}
		for _, b := range g.bindings {
			for _, name := range b.Keys() {
				if c, taken := keys.commandFor(keyMsg(name)); taken {
					t.Errorf("%s is the key of %s, and also of %q", name, c.Name, b.about)
				}
			}
		}
	}
}
