package bud

import "strings"

// functionsOf finds a text's functions, which can be called above their
// definitions. It reads no further than the last.
func functionsOf(text string) functions {
	found := functions{}
	last := strings.LastIndex(text, "function")
	var prev kind
	for t := range tokens(text) {
		switch {
		case t.kind == tokComment:
			continue
		case t.kind == tokName && prev == tokFunction:
			name := text[t.Start:t.End]
			found[name] = &function{Variable: hidden(name)}
		case t.Start > last:
			return found
		}
		prev = t.kind
	}
	return found
}

// A prescan holds what recovery from a mistake needs to know of the whole text.
// It costs a pass of the lexer, so it is made only on demand.
type prescan struct {
	missingEnds  int // how many more blocks open than close
	endsInString bool
}

func prescanOf(text string) prescan {
	var s prescan
	var prev kind
	for t := range tokens(text) {
		switch {
		case t.kind == tokComment:
			continue
		case t.kind == tokEnd:
			s.missingEnds--
		case t.kind == tokFunction || t.kind == tokLoop || t.kind == tokIf && prev != tokElse:
			s.missingEnds++
		}
		prev, s.endsInString = t.kind, t.kind == tokString && t.fault != nil && text[t.Start] == '"'
	}
	return s
}
