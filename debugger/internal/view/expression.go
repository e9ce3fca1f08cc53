package view

import (
	"cmp"
	"slices"
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"

	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
	"hbdbg/parser"
)

// An Expression is a frame's statement, twice: as written, and with each part
// that has been evaluated replaced by its value. Each is one printable line,
// without comments, and with long bodies left out.
type Expression struct {
	Written, Reduced []Piece
	Elsewhere        bool // it is not in the program's text, as a built-in's is not
}

// A Piece is some text of an Expression.
type Piece struct {
	Text    string
	Class   parser.Class
	Value   bool // it stands in for an evaluated part
	Current bool // it is in what is evaluated next
	// Named is set if Text is the name of a container, and not its items. It has those, after any tag.
	Named string
}

// JoinPieces returns the text of pieces, without their marks.
func JoinPieces(pieces []Piece) string {
	var text strings.Builder
	for _, p := range pieces {
		text.WriteString(p.Text)
	}
	return text.String()
}

const (
	partWidth   = 32  // characters of a value in place of a part
	shortBody   = 24  // bytes of a body that is shown
	nearCurrent = 200 // tokens kept at each end of a stretch, and parts around the current
)

// Expression returns the statement of a frame. It is empty once the program
// has finished.
func (v *View) Expression(frame int) Expression {
	level := v.levelOf(frame)
	f, parts := v.machine.Frame(level), v.machine.Parts(level)
	if f.Returning {
		lead := []Piece{{Text: signature(f, level), Class: parser.ClassName}, {Text: " returns ", Class: parser.ClassComment}}
		return Expression{
			Written: append(slices.Clip(lead), Piece{Text: "…", Current: true}),
			Reduced: append(slices.Clip(lead), Piece{Text: parts[0].Value.Text(words.NoteWidth), Value: true, Current: true}),
		}
	}
	s := statement{v.machine, level, f, v.tokensOf(f)}
	reduced := s.render(parts, func(container interp.Value) string { return Value{v: container, view: v}.Tagged(words.NoteWidth) })
	return Expression{s.render(nil, nil), reduced, f.Source != v.machine.Source()}
}

func (v *View) tokensOf(f interp.Frame) []parser.Token {
	if f.Source != v.machine.Source() {
		return v.machine.Highlight(f.Source)
	}
	return v.Tokens()
}

// A statement is that of one call, at the machine's present step.
type statement struct {
	machine *interp.Machine
	level   int
	frame   interp.Frame
	tokens  []parser.Token // of the frame's Source
}

// tokenAt returns the index of the first token that starts at or after an offset.
func (s statement) tokenAt(offset int) int {
	return sort.Search(len(s.tokens), func(i int) bool { return s.tokens[i].Start >= offset })
}

// longBodies returns the bodies in a statement that would crowd it out.
func longBodies(f interp.Frame) []interp.Part {
	var bodies []interp.Part
	for _, span := range f.Nested {
		lineEnd := f.Source.LineSpan(f.Source.LineAt(span.Start)).End
		// Without its line ends, such a body would run into the text around it.
		ownLine := f.Source.LineAt(span.Start) > f.Source.LineAt(f.Statement.Start) && (span.End == f.Statement.End || startsLine(f.Source, span.Start))
		if (span.End-span.Start > shortBody || span.End > lineEnd || ownLine) && !span.Contains(f.Current) {
			bodies = append(bodies, interp.Part{Span: span})
		}
	}
	return bodies
}

func startsLine(src *parser.Source, offset int) bool {
	before := strings.TrimRight(src.Text[:offset], " \t")
	return before == "" || strings.HasSuffix(before, "\n")
}

// render puts values in place of their parts. describe, if not nil, gives the Named of a piece.
func (s statement) render(values []interp.Part, describe func(container interp.Value) string) []Piece {
	f := s.frame
	parts := append(slices.Clip(values), longBodies(f)...)
	slices.SortStableFunc(parts, func(a, b interp.Part) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	r := renderer{statement: s, at: f.Statement.Start}
	// A literal can have a great many parts; those near the current one matter.
	if skip := sort.Search(len(parts), func(i int) bool { return parts[i].Span.End > f.Current.Start }) - nearCurrent; skip > 0 {
		r.add(parser.Span{Start: r.at, End: parts[skip].Span.Start}, Piece{Text: "… "})
		parts = parts[skip:]
	}
	for _, part := range parts[:min(len(parts), 2*nearCurrent)] {
		if part.Span.Start < r.at {
			continue // it is within a part that has its value
		}
		r.source(part.Span.Start)
		piece := Piece{Text: "…"}
		if name, ok := s.keptName(part); ok {
			piece = Piece{Text: name, Value: true}
			if describe != nil {
				piece.Named = describe(part.Value)
			}
		} else if part.Value.Valid() {
			piece = Piece{Text: part.Value.Text(partWidth), Value: true}
		}
		r.add(part.Span, piece)
	}
	r.source(f.Statement.End)
	return r.pieces
}

// A renderer turns a statement into pieces, from left to right.
type renderer struct {
	statement
	at     int
	pieces []Piece
}

// add puts piece in place of span, after one space for any gap.
func (r *renderer) add(span parser.Span, piece Piece) {
	current := r.frame.Current
	if len(r.pieces) > 0 && (span.Start > r.at || runTogether(r.pieces[len(r.pieces)-1], piece)) {
		r.pieces = append(r.pieces, Piece{Text: " ", Current: current.Contains(parser.Span{Start: r.at, End: span.Start})})
	}
	piece.Current = current.Contains(span)
	r.pieces = append(r.pieces, piece)
	r.at = span.End
}

// runTogether reports whether a value would read as part of the word beside it,
// as when it replaces the parentheses of if(x).
func runTogether(left, right Piece) bool {
	isWord := func(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) || strings.ContainsRune(`_"#`, c) }
	last, _ := utf8.DecodeLastRuneInString(left.Text)
	first, _ := utf8.DecodeRuneInString(right.Text)
	return (left.Value || right.Value) && isWord(last) && isWord(first)
}

// source adds the text as written, up to end.
func (r *renderer) source(end int) {
	if start := r.frame.Current.Start; r.at < start && start < end {
		r.stretch(start)
	}
	r.stretch(end)
}

func (r *renderer) stretch(end int) {
	tokens := r.tokens[r.tokenAt(r.at):r.tokenAt(max(r.at, end))]
	for i := 0; i < len(tokens); i++ {
		if last := len(tokens) - nearCurrent; i == nearCurrent && i < last {
			r.add(parser.Span{Start: tokens[i].Start, End: tokens[last].End}, Piece{Text: "…"})
			i = last
		} else if t := tokens[i]; t.Class != parser.ClassComment {
			r.add(t.Span, Piece{Text: words.Short(r.frame.Source.Slice(t.Span)), Class: t.Class})
		}
	}
}
