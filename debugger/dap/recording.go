package dap

import (
	"context"

	"github.com/google/go-dap"
)

// recordedSource is the reference of a recording's program, which has no file.
const recordedSource = 1

// programSource returns the program as the client should know it.
func (s *server) programSource() *dap.Source {
	if s.session.FromRecording() {
		return &dap.Source{Name: s.session.Source().Name, SourceReference: recordedSource, Origin: "from the recording"}
	}
	return s.client.source(s.session.Path())
}

// fileOf returns the file of a source that the client names, or "" for a recording's.
func fileOf(source dap.Source) string {
	if source.SourceReference == recordedSource {
		return ""
	}
	return localPath(source.Path)
}

func (s *server) source(req *request) error {
	if s.session == nil {
		return errNotLaunched
	}
	s.out.respond(req, dap.SourceResponseBody{Content: s.session.Source().Text})
	return nil
}

// placeBreakpoints sets the client's breakpoints in a new session. A recording brings its
// own, which take the place of those that the last one brought or that were typed.
func (s *server) placeBreakpoints(ctx context.Context) {
	for _, b := range s.breakpoints.all {
		if b.typed && s.session.FromRecording() {
			b.core = 0
			s.remove(b)
		} else {
			s.place(ctx, b)
		}
	}
	s.followEdits(nil)
}
