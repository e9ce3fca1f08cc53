package value

import (
	"strings"
	"unicode/utf8"
)

// RepeatString returns count copies of s. The length must fit in an int.
func (h *Heap) RepeatString(s string, count int) (Value, error) {
	total := len(s) * count
	if err := h.Reserve(textSize + int64(total)); err != nil || total == 0 {
		return String(""), err
	}
	out := newBuffer(total)
	for piece := s; out.Len() < total; piece = out.String() {
		if err := h.write(out, piece[:min(len(piece), total-out.Len())]); err != nil {
			return Value{}, err
		}
	}
	return String(out.String()), nil
}

// ReplaceString returns s with every old replaced. An empty old matches before
// each character and at the end.
func (h *Heap) ReplaceString(s, old, replacement string) (Value, error) {
	matches := strings.Count(s, old)
	total := len(s) + matches*(len(replacement)-len(old))
	h.Work += int64(len(s))
	if err := h.Reserve(textSize + int64(total)); err != nil {
		return Value{}, err
	}
	out := newBuffer(total)
	for n := range matches {
		at := strings.Index(s, old)
		if old == "" && n > 0 {
			_, at = utf8.DecodeRuneInString(s)
		}
		if out.Len() > pieceBytes && h.Interrupted() {
			return Value{}, ErrInterrupted
		}
		out.WriteString(s[:at])
		out.WriteString(replacement)
		s = s[at+len(old):]
	}
	out.WriteString(s)
	return String(out.String()), nil
}
