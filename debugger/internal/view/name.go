package view

import (
	"strings"
	"unicode/utf8"

	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
	"hbdbg/parser"
)

// itemsSearched is how many items are looked through for one that a path has led to.
const itemsSearched = 1000

// keptName returns the name to show for a part in place of its value. A container keeps
// its name if an item or a method is taken from it, or if it is too long to read.
func (s statement) keptName(part interp.Part) (string, bool) {
	if _, ok := contentsOf(part.Value); !ok {
		return "", false
	}
	end := s.tokenAt(part.Span.End)
	tokens := s.tokens[s.tokenAt(part.Span.Start):end]
	selected := end < len(s.tokens) && s.tokens[end].End <= s.frame.Statement.End && s.selects(s.tokens[end])
	if !selected && utf8.RuneCountInString(part.Value.Text(partWidth+2)) <= partWidth {
		return "", false
	}
	depth, ok := s.pathDepth(tokens)
	if !ok {
		return "", false
	}
	root := s.frame.Source.Slice(tokens[0].Span)
	variable, _ := s.machine.Lookup(s.level, root)
	if depth == 0 {
		// A later part may have assigned the variable, or a macro may mean another by the name.
		return words.Short(root), variable.Value.Same(part.Value)
	}
	// The values of the indexes are gone, but the item that they led to tells them.
	budget := itemsSearched
	if paths := pathsTo(part.Value, variable.Value, depth, &budget); len(paths) == 1 {
		return words.Short(root + paths[0]), true
	}
	return words.Short(strings.Join(strings.Fields(s.frame.Source.Slice(part.Span)), " ")), true
}

func (s statement) selects(t parser.Token) bool {
	text := s.frame.Source.Slice(t.Span)
	return text == "[" || text == "."
}

// pathDepth counts the indexes and fields in a path such as grid[i].cells. It reports
// false if tokens are anything else.
func (s statement) pathDepth(tokens []parser.Token) (depth int, ok bool) {
	if len(tokens) == 0 || len(tokens) > nearCurrent || tokens[0].Class != parser.ClassName {
		return 0, false
	}
	open := 0 // brackets
	before := ""
	for _, t := range tokens[1:] {
		text := s.frame.Source.Slice(t.Span)
		if open == 0 && s.selects(t) {
			depth++
		} else if open == 0 && before != "." {
			return 0, false
		}
		switch text {
		case "[":
			open++
		case "]":
			open--
		}
		before = text
	}
	return depth, true
}

// pathsTo returns the ways from a container to an item that is depth levels down in it,
// as far as it finds them among budget items.
func pathsTo(item, from interp.Value, depth int, budget *int) (paths []string) {
	for n := 0; n < from.Len() && *budget > 0; n++ {
		*budget--
		key, child := from.At(n)
		if depth == 1 && child.Same(item) {
			paths = append(paths, from.Label(key))
		} else if depth > 1 {
			for _, rest := range pathsTo(item, child, depth-1, budget) {
				paths = append(paths, from.Label(key)+rest)
			}
		}
	}
	return paths
}
