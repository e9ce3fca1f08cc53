package editors

import (
	"flag"
	"go/scanner"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"hbdbg/parser"
	"hbdbg/parser/bud"
	"hbdbg/parser/honeybadger"
	"hbdbg/parser/honu"
)

var update = flag.Bool("update", false, "rewrite the lists of words in the grammars")

// A wordList is the words that have a class when they follow some text. In a
// grammar it is the group (a|b|c) on the line after "Generated: NAME".
type wordList struct {
	name  string
	after string
	class parser.Class
}

func usualLists(prefix, after string) []wordList {
	return []wordList{
		{prefix + "keywords", after, parser.ClassKeyword},
		{prefix + "constants", after, parser.ClassConstant},
		{prefix + "built-ins", after, parser.ClassBuiltin},
	}
}

type language struct {
	name      string // of its parser's folder, and of its grammars
	highlight func(*parser.Source) []parser.Token
	lists     []wordList
}

var languages = []language{
	{"honeybadger", honeybadger.Highlight, usualLists("", "")},
	{"bud", bud.Highlight, append(usualLists("", ""), wordList{"keywords of a loop's header", "loop ", parser.ClassKeyword})},
	{
		"honu",
		func(src *parser.Source) []parser.Token { return honu.Highlight(src, nil) },
		slices.Concat(usualLists("#lang honu ", "#lang honu\n"), usualLists("#honu ", "#honu\n")),
	},
}

func TestGrammarsHaveTheLexersWords(t *testing.T) {
	for _, l := range languages {
		candidates := quotedWords(t, filepath.Join("..", "..", "..", "parser", l.name))
		for _, list := range l.lists {
			words := l.choose(list, candidates)
			if len(words) == 0 {
				t.Fatalf("%s has no %s", l.name, list.name)
			}
			checkList(t, filepath.Join("vscode", "syntaxes", l.name+".json"), list.name, words)
			checkList(t, filepath.Join("vim", "syntax", l.name+".vim"), list.name, words)
		}
	}
}

// choose returns the candidates that the lexer puts in list.
func (l language) choose(list wordList, candidates []string) (words []string) {
	for _, word := range candidates {
		src := parser.NewSource("", list.after+word)
		tokens := l.highlight(src)
		if last := tokens[len(tokens)-1]; last.Class == list.class && src.Slice(last.Span) == word {
			words = append(words, word)
		}
	}
	return words
}

var wordPattern = regexp.MustCompile(`[A-Za-z_][\w?]*`)

// quotedWords returns every word in a string of the Go code under folder. A
// lexer keeps its words in several tables and switches, but must spell each one
// somewhere, so a new word is found wherever it is added.
func quotedWords(t *testing.T, folder string) []string {
	words := map[string]bool{}
	err := filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") {
			return err
		}
		code, err := os.ReadFile(path)
		var s scanner.Scanner
		s.Init(token.NewFileSet().AddFile(path, -1, len(code)), code, nil, 0)
		for _, kind, text := s.Scan(); kind != token.EOF; _, kind, text = s.Scan() {
			if kind == token.STRING {
				for _, word := range wordPattern.FindAllString(text, -1) {
					words[word] = true
				}
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return slices.Sorted(maps.Keys(words))
}

func checkList(t *testing.T, path, name string, words []string) {
	grammar, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	group := regexp.MustCompile(`Generated: ` + regexp.QuoteMeta(name) + `(?:",)?\r?\n.*?\((\w[\w|\[?\]]*)\)`)
	match := group.FindSubmatchIndex(grammar)
	if match == nil {
		t.Fatalf("%s has no group of words after %q", path, "Generated: "+name)
	}
	start, end := match[2], match[3]
	got := string(grammar[start:end])
	want := strings.ReplaceAll(strings.Join(words, "|"), "?", "[?]") // as both kinds of pattern read it
	switch {
	case got == want:
	case *update:
		if err := os.WriteFile(path, slices.Replace(grammar, start, end, []byte(want)...), 0o644); err != nil {
			t.Fatal(err)
		}
	default:
		t.Errorf("%s has stale %s; run: go test ./debugger/dap/editors -update\n got %s\nwant %s", path, name, got, want)
	}
}
