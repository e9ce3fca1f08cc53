// Package export writes a run's profile in the formats of other tools.
package export

import (
	"fmt"
	"strings"
	"unicode"

	"hbdbg/interp"
)

// functionNames returns a different name for each of p's functions, as both formats tell
// them apart by name. Those that share one get their line, and if need be their column.
func functionNames(p *interp.Profile) []string {
	names := make([]string, len(p.Functions))
	for i, f := range p.Functions {
		names[i] = strings.Map(withoutSeparators, f.Name)
	}
	qualifyShared(p, names, func(f interp.FunctionProfile) string {
		if f.Origin != interp.FunctionInText {
			return "builtin"
		}
		return fmt.Sprint(p.Source.LineAt(f.Offset))
	})
	qualifyShared(p, names, func(f interp.FunctionProfile) string { return fmt.Sprint(p.Source.Position(f.Offset).Column) })
	return names
}

// qualifyShared adds to each name that is not the only one, except the program's.
func qualifyShared(p *interp.Profile, names []string, qualifier func(interp.FunctionProfile) string) {
	uses := map[string]int{}
	for _, name := range names {
		uses[name]++
	}
	for i := 1; i < len(names); i++ {
		if uses[names[i]] > 1 {
			names[i] += ":" + qualifier(p.Functions[i])
		}
	}
}

// withoutSeparators replaces what would end a field of lcov.
func withoutSeparators(r rune) rune {
	if r == ',' || unicode.IsControl(r) {
		return '_'
	}
	return r
}
