package breakpoint

import (
	"errors"
	"strings"

	"hbdbg/debugger/internal/words"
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
		part, rest, err := cutLogPart(message)
		if err != nil {
			return nil, err
		}
		parts = append(parts, part)
		message = rest
	}
	return parts, nil
}

func cutLogPart(message string) (part logPart, rest string, err error) {
	switch i := strings.IndexAny(message, "{}"); {
	case i < 0:
		return logPart{text: message}, "", nil
	case i > 0:
		return logPart{text: message[:i]}, message[i:], nil
	case message[0] == '}' || strings.HasPrefix(message, "{{"):
		brace := message[:1]
		return logPart{text: brace}, strings.TrimPrefix(message[1:], brace), nil
	}
	end := closingBrace(message)
	if end < 0 {
		return logPart{}, "", errors.New("the message has a { that is not closed; write {{ for a brace")
	}
	return logPart{text: message[1:end], isExpr: true}, message[end+1:], nil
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
			depth--
			if depth == 0 {
				return i
			}
		}
	}
	return -1
}

// printLog gives OnLog the message of b, if it has one.
func (s *Set) printLog(b trigger) {
	if b.log == nil || s.OnLog == nil {
		return
	}
	var line strings.Builder
	for _, part := range b.log {
		if !part.isExpr {
			line.WriteString(words.Printable(part.text, len(part.text)))
			continue
		}
		v, err := s.envOf(b).RunText(part.text)
		switch {
		case err == nil:
			line.WriteString(v.Unquoted(words.ResultWidth))
		case s.meantForInner(b, part.text):
			return
		default:
			line.WriteString("<" + err.Error() + ">")
		}
	}
	s.OnLog(line.String())
}
