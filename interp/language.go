package interp

import (
	"fmt"
	"path/filepath"
	"strings"

	"hbdbg/interp/internal/bud"
	"hbdbg/interp/internal/honeybadger"
	"hbdbg/interp/internal/honu"
	"hbdbg/interp/internal/rules"
	"hbdbg/parser"
)

// The first language is that of a file with an unknown extension.
var languages = [...]struct {
	name, extension string
	rules           func() rules.Language
}{
	{"honeybadger", ".hnb", honeybadger.New},
	{"bud", ".bud", bud.New},
	{"honu", ".honu", honu.New},
}

// Languages returns the names that Options.Language accepts.
func Languages() []string {
	var names []string
	for _, l := range languages {
		names = append(names, l.name)
	}
	return names
}

// Options returns those that the machine was made with, and the name of its Language.
func (m *Machine) Options() Options {
	opts := m.options
	index, _ := findLanguage(m.Source(), opts) // it was found before
	opts.Language = languages[index].name
	return opts
}

func languageOf(src *parser.Source, opts Options) (rules.Language, error) {
	index, err := findLanguage(src, opts)
	if err != nil {
		return nil, err
	}
	return languages[index].rules(), nil
}

func findLanguage(src *parser.Source, opts Options) (index int, err error) {
	extension := filepath.Ext(src.Name)
	if opts.Language != "" {
		extension = "." + opts.Language
	}
	for i, l := range languages {
		if strings.EqualFold(opts.Language, l.name) || strings.EqualFold(extension, l.extension) {
			return i, nil
		}
	}
	if opts.Language != "" {
		return 0, fmt.Errorf("unknown language %q: choose from %s", opts.Language, strings.Join(Languages(), ", "))
	}
	return 0, nil
}

// Check returns a program's errors and warnings without running it. It fails
// only if opts names an unknown language.
func Check(src *parser.Source, opts Options) (parser.Diagnostics, error) {
	language, err := languageOf(src, opts)
	if err != nil {
		return nil, err
	}
	return language.Check(src), nil
}

// Expand returns a program with its macros expanded, which in a language without
// them is its own text. A syntax error is a parser.Diagnostics.
func Expand(src *parser.Source, opts Options) (string, error) {
	language, err := languageOf(src, opts)
	if err != nil {
		return "", err
	}
	if expander, ok := language.(rules.Expander); ok {
		return expander.Expand(src)
	}
	if _, err := language.Parse(src); err != nil {
		return "", err
	}
	return src.Text, nil
}
