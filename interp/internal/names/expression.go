package names

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"hbdbg/parser"
)

func expressionSource(text string) *parser.Source { return parser.NewSource("expression", text) }

// Parse reads text as an expression that is written at pc, and returns it as a
// function of params. Those begin with @, as in @old, so no variable of the
// program can be mistaken for one.
func (r *Resolver) Parse(text string, pc int, params []string) (*parser.Source, *parser.Function, error) {
	var variables []*parser.Variable
	for _, param := range params {
		v := &parser.Variable{Name: r.standIn(param, text), Lexical: !r.Inherits(), Hidden: true}
		variables = append(variables, v)
		text = r.replace(text, param, v.Name)
	}
	src, tree, err := r.parse(text, pc, variables)
	if err != nil {
		return nil, nil, err
	}
	tree.Params = variables
	return src, tree, nil
}

// standIn returns a name for a parameter that neither the program nor text has.
// It is nearly always as long, so that an error's column is right.
func (r *Resolver) standIn(param, text string) string {
	for n := 0; ; n++ {
		name := param[1:] + strconv.Itoa(n)
		if !strings.Contains(text, name) && !r.programHas(name) {
			return name
		}
	}
}

func (r *Resolver) programHas(name string) bool {
	if slot, ok := r.m.Program.Slot(name); ok {
		return !r.m.Program.Variables[slot].Hidden
	}
	return strings.Contains(r.m.Program.Source().Text, name)
}

// replace writes name for param, except in strings and comments.
func (r *Resolver) replace(text, param, name string) string {
	tokens := r.m.Language.Highlight(parser.NewSource("", text))
	quoted := func(offset int) bool {
		return slices.ContainsFunc(tokens, func(t parser.Token) bool {
			return (t.Class == parser.ClassString || t.Class == parser.ClassComment) && t.Start <= offset && offset < t.End
		})
	}
	uses := regexp.MustCompile(`\B`+regexp.QuoteMeta(param)+`\b`).FindAllStringIndex(text, -1)
	for _, use := range slices.Backward(uses) {
		if !quoted(use[0]) {
			text = text[:use[0]] + name + text[use[1]:]
		}
	}
	return text
}
