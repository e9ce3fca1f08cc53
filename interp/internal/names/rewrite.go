package names

import (
	"fmt"
	"regexp"
	"strings"

	"hbdbg/parser"
)

// A rewriter lends the lexical variables at one place to an expression typed
// in the debugger. What the language has no syntax for, an ordinal or a pattern
// variable, is rewritten to plain names.
type rewriter struct {
	*lexical
	at      *visibleNames
	inScope map[string]*parser.Variable
}

func (l *lexical) parse(text string, pc int, params []*parser.Variable) (*parser.Source, *parser.Function, error) {
	r := rewriter{l, visibleAt(l.m.Program, pc), map[string]*parser.Variable{}}
	for name := range r.at.byName {
		slot, _ := r.at.find(name)
		r.inScope[name] = l.m.Program.Variables[slot].Variable
	}
	for _, param := range params {
		r.inScope[param.Name] = param
	}
	src := expressionSource(r.rewrite(text, r.at))
	tree, err := l.m.Language.ParseExpression(src, r.inScope)
	if err != nil {
		return nil, nil, err
	}
	return src, tree, r.checkReach(tree)
}

var ordinal = regexp.MustCompile("^" + ordinalMark + `\d+`)

// rewrite returns text so that its names, read at r's place, mean what they do
// among visible.
func (r rewriter) rewrite(text string, visible *visibleNames) string {
	var out strings.Builder
	done := 0
	for _, token := range r.m.Language.Highlight(parser.NewSource("", text)) {
		isName := token.Class == parser.ClassName || token.Class == parser.ClassBuiltin
		if !isName || token.Start < done || strings.HasSuffix(text[:token.Start], ".") {
			continue
		}
		end := token.End + len(ordinal.FindString(text[token.End:]))
		out.WriteString(text[done:token.Start] + r.spell(text[token.Start:end], visible))
		done = end
	}
	return out.String() + text[done:]
}

func (r rewriter) spell(name string, visible *visibleNames) string {
	p := r.m.Program
	if span, atUse, ok := visible.argument(name); ok {
		return "(" + r.rewrite(p.Source().Slice(span), atUse) + ")"
	}
	slot, ok := visible.find(name)
	if !ok || r.inScope[name] == p.Variables[slot].Variable {
		return name
	}
	alias := fmt.Sprintf("variable_%d_", slot)
	r.inScope[alias] = p.Variables[slot].Variable
	return alias
}

// checkReach fails if tree uses a variable that the code at r's place does not
// have. Leaving it out of scope would let another of its name answer for it.
func (r rewriter) checkReach(tree parser.Node) error {
	lost := map[*parser.Variable]bool{}
	for slot := range r.at.foreign {
		lost[r.m.Program.Variables[slot].Variable] = !r.at.reaches(slot)
	}
	for pending := []parser.Node{tree}; len(pending) > 0 && len(lost) > 0; pending = pending[1:] {
		var used *parser.Variable
		switch n := pending[0].(type) {
		case *parser.Name:
			used = n.Var
		case *parser.Assign:
			used = n.Var
		}
		if lost[used] {
			return fmt.Errorf("%s belongs to an enclosing function, and this one did not capture it", used.Name)
		}
		pending = append(pending, parser.Children(pending[0])...)
	}
	return nil
}
