package dap

import (
	"math"

	"github.com/google/go-dap"

	"hbdbg/debugger"
	"hbdbg/parser"
)

type locationsArguments struct {
	Source    dap.Source `json:"source"`
	Line      int        `json:"line"`
	Column    int        `json:"column"`
	EndLine   *int       `json:"endLine"`
	EndColumn *int       `json:"endColumn"`
}

// wireLocation can hold the column 0 of a client that counts from there.
type wireLocation struct {
	Line   int `json:"line"`
	Column int `json:"column"`
}

func (s *server) breakpointLocations(req *request, args locationsArguments) error {
	endLine, endColumn := args.Line, math.MaxInt
	if args.EndLine != nil {
		endLine = *args.EndLine
	}
	if args.EndColumn != nil {
		endColumn = *args.EndColumn
	}
	list := []wireLocation{}
	if session := s.sessionOn(s.savedText(fileOf(args.Source))); session != nil {
		for _, p := range session.BreakPositions(s.client.ownLine(args.Line), s.client.ownLine(endLine)) {
			line, column := s.client.place(session.Source(), p)
			if (line > args.Line || column >= args.Column) && (line < endLine || column <= endColumn) {
				list = append(list, wireLocation{line, column})
			}
		}
	}
	s.out.respond(req, struct {
		Breakpoints []wireLocation `json:"breakpoints"`
	}{list})
	return nil
}

// sessionOn returns a session that has compiled text, or nil if that is no program.
func (s *server) sessionOn(text *parser.Source) *debugger.Session {
	switch {
	case text == nil:
		return nil
	case s.session != nil && text == s.session.Source():
		return s.session
	}
	session, _ := debugger.New(text, debugger.Options{Language: s.config.Lang})
	return session
}
