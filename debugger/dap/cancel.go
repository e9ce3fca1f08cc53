package dap

import (
	"context"
	"errors"
	"sync"

	"github.com/google/go-dap"
)

// pending holds the requests that have been read and not yet handled. The reader
// cancels them, since the goroutine that serves may be busy with one.
type pending struct {
	mu      sync.Mutex
	cancels map[int]context.CancelCauseFunc // by seq
}

// admit gives req its contexts.
func (p *pending) admit(req *request, era context.Context) {
	ctx, cancel := context.WithCancelCause(era)
	req.ctx, req.era = ctx, era
	req.release = func() {
		cancel(nil)
		p.mu.Lock()
		defer p.mu.Unlock()
		delete(p.cancels, req.Seq)
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.cancels[req.Seq] = cancel
}

// cancel ends the work of the request that a cancel request names.
func (p *pending) cancel(req *request) {
	var args dap.CancelArguments
	_ = decode(req.Arguments, &args) // the handler reports bad ones
	p.mu.Lock()
	defer p.mu.Unlock()
	if cancel, ok := p.cancels[args.RequestId]; ok {
		cancel(errCancelled)
	}
}

func (r *request) cancelled() bool { return errors.Is(context.Cause(r.ctx), errCancelled) }

// cancel has nothing left to do: the reader has done it.
func (s *server) cancel(req *request, _ dap.CancelArguments) error {
	s.out.respond(req, nil)
	return nil
}
