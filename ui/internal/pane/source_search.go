package pane

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"hbdbg/parser"
)

// Query returns the text last searched for.
func (s *Source) Query() string { return s.query }

// ClearMatch removes the mark of a search.
func (s *Source) ClearMatch() { s.match = parser.Span{} }

// HasMatch reports whether a search has left its mark.
func (s *Source) HasMatch() bool { return s.match != parser.Span{} }

// Find goes to the next or previous match of query, going round the end of
// the file, and reports whether there is one. Only a query with a capital minds case.
func (s *Source) Find(query string, backward bool) bool {
	all := s.src.Text
	if query == fold(query) {
		if s.folded == "" {
			s.folded = fold(all)
		}
		all = s.folded
	}
	from := s.src.LineSpan(s.Line()).Start
	skip := parser.Span{Start: from, End: from}
	if query == s.query && s.match.End > 0 && s.src.LineAt(s.match.Start) == s.Line() {
		skip = s.match
	}
	s.query, s.match = query, parser.Span{}
	at := indexAround(all, query, skip, backward)
	if at >= 0 {
		s.match = parser.Span{Start: at, End: at + len(query)}
		s.show(s.src.LineAt(at), s.match)
	}
	return at >= 0
}

func indexAround(all, query string, skip parser.Span, backward bool) int {
	if backward {
		if at := strings.LastIndex(all[:skip.Start], query); at >= 0 {
			return at
		}
		return strings.LastIndex(all, query)
	}
	if at := strings.Index(all[skip.End:], query); at >= 0 {
		return skip.End + at
	}
	return strings.Index(all, query)
}

// fold lowers the case of text without moving any offset.
func fold(text string) string {
	folded := []byte(text)
	for i, r := range text {
		if lower := unicode.ToLower(r); lower != r && utf8.RuneLen(lower) == utf8.RuneLen(r) {
			utf8.EncodeRune(folded[i:], lower)
		}
	}
	return string(folded)
}
