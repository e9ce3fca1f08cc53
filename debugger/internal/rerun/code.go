package rerun

import (
	"iter"
	"strings"

	"hbdbg/interp"
	"hbdbg/parser"
)

// codeOffsets yields the offsets of the bytes of a program that are neither comment nor
// layout.
func codeOffsets(m *interp.Machine) iter.Seq[int] {
	text, tokens := m.Source().Text, m.Highlight(m.Source())
	return func(yield func(int) bool) {
		for at := range len(text) {
			for len(tokens) > 0 && tokens[0].End <= at {
				tokens = tokens[1:]
			}
			class := parser.ClassPlain
			if len(tokens) > 0 && tokens[0].Start <= at {
				class = tokens[0].Class
			}
			isLayout := class == parser.ClassPlain && strings.IndexByte(" \t\n", text[at]) >= 0
			if !isLayout && class != parser.ClassComment && !yield(at) {
				return
			}
		}
	}
}

// code returns a program without its comments and layout.
func code(m *interp.Machine) string {
	var kept strings.Builder
	for at := range codeOffsets(m) {
		kept.WriteByte(m.Source().Text[at])
	}
	return kept.String()
}

// sameOffset returns where an offset of one program is in another that has the same code.
func sameOffset(old, edited *interp.Machine, offset int) int {
	before := 0
	for at := range codeOffsets(old) {
		if at >= offset {
			break
		}
		before++
	}
	for at := range codeOffsets(edited) {
		if before == 0 {
			return at
		}
		before--
	}
	return len(edited.Source().Text)
}
