package interp

import (
	"fmt"
	"regexp"
	"strings"

	"hbdbg/parser"
)

// A borrowing lends the lexical variables at one place to an expression typed
// in the debugger. What the language has no syntax for, an ordinal or a pattern
// variable, is rewritten to plain names.
type borrowing struct {
	*Machine
	at      *sight
	inSight map[string]*parser.Variable
}

// parseAt reads text as an expression that is written at pc.
func (m *Machine) parseAt(text string, pc int) (*parser.Source, *parser.Function, error) {
	b := borrowing{m, m.sightAt(pc), map[string]*parser.Variable{}}
	for name := range b.at.byName {
		slot, _ := b.at.find(name)
		b.inSight[name] = m.program.Variables[slot].Variable
	}
	if m.lexical {
		text = b.rewrite(text, b.at)
	}
	src := parser.NewSource("expression", text)
	tree, err := m.language.ParseExpression(src, b.inSight)
	if err != nil {
		return nil, nil, err
	}
	return src, tree, b.checkReach(tree)
}

var ordinal = regexp.MustCompile("^" + ordinalMark + `\d+`)

// rewrite returns text so that its names, read at b's place, mean what they do in s.
func (b borrowing) rewrite(text string, s *sight) string {
	var out strings.Builder
	done := 0
	for _, token := range b.Highlight(parser.NewSource("", text)) {
		isName := token.Class == parser.ClassName || token.Class == parser.ClassBuiltin
		if !isName || token.Start < done || strings.HasSuffix(text[:token.Start], ".") {
			continue
		}
		end := token.End + len(ordinal.FindString(text[token.End:]))
		out.WriteString(text[done:token.Start] + b.spell(text[token.Start:end], s))
		done = end
	}
	return out.String() + text[done:]
}

func (b borrowing) spell(name string, s *sight) string {
	if span, atUse, ok := s.argument(name); ok {
		return "(" + b.rewrite(b.Source().Slice(span), atUse) + ")"
	}
	slot, ok := s.find(name)
	if !ok || b.inSight[name] == b.program.Variables[slot].Variable {
		return name
	}
	alias := fmt.Sprintf("variable_%d_", slot)
	b.inSight[alias] = b.program.Variables[slot].Variable
	return alias
}

// checkReach fails if tree uses a variable that the code at b's place does not
// have. Leaving it out of sight would let another of its name answer for it.
func (b borrowing) checkReach(tree parser.Node) error {
	lost := map[*parser.Variable]bool{}
	for slot := range b.at.foreign {
		lost[b.program.Variables[slot].Variable] = !b.at.reaches(slot)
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
