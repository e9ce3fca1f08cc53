package debugger

import (
	"errors"
	"strings"
)

// A logPart is literal text, or an expression whose value takes its place.
type logPart struct {
	text   string
	isExpr bool
}

// parseLog splits a message at its {expr} parts. {{ and }} stand for braces.
func parseLog(message string) ([]logPart, error) {
	var parts []logPart
	for message != "" {
		i := strings.IndexAny(message, "{}")
		switch {
		case i != 0:
			if i < 0 {
				i = len(message)
			}
			parts, message = append(parts, logPart{text: message[:i]}), message[i:]
		case message[0] == '}' || strings.HasPrefix(message, "{{"):
			brace := message[:1]
			parts, message = append(parts, logPart{text: brace}), strings.TrimPrefix(message[1:], brace)
		default:
			end := closingBrace(message)
			if end < 0 {
				return nil, errors.New("the message has a { that is not closed; write {{ for a brace")
			}
			parts, message = append(parts, logPart{message[1:end], true}), message[end+1:]
		}
	}
	return parts, nil
}

func closingBrace(text string) int {
	depth, inString := 0, false
	for i, c := range text {
		switch {
		case c == '"':
			inString = !inString
		case inString:
		case c == '{':
			depth++
		case c == '}':
			if depth--; depth == 0 {
				return i
			}
		}
	}
	return -1
}

// printLog gives the listener the message of b, if it has one, at its nth point.
func (s *Session) printLog(b *breakpoint, n int) {
	if b.log == nil || s.listener.Log == nil {
		return
	}
	var line strings.Builder
	for _, part := range b.log {
		if !part.isExpr {
			line.WriteString(printable(part.text, len(part.text)))
		} else if v, err := s.compileAndEvaluateHere(part.text); err == nil {
			line.WriteString(v.Unquoted(resultWidth))
		} else if s.meantForInner(b, n, part.text) {
			return
		} else {
			line.WriteString("<" + err.Error() + ">")
		}
	}
	s.listener.Log(line.String())
}

// logAtEntry prints the log points of the first statement, as a move leaves it.
func (s *Session) logAtEntry() {
	for b, n := range s.atEntry {
		s.printLog(b, n)
	}
}
