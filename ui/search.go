package ui

import (
	"context"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"hbdbg/debugger"
	"hbdbg/interp/bug"
)

// A search works on the known run, on a goroutine of its own. Unlike a job it does not
// use the session, so any number can be under way, and no key waits for one.
type search[T any] struct {
	cancel  context.CancelFunc
	reports chan debugger.Progress
	slowAt  <-chan time.Time
	ended   chan struct{}
	found   T     // valid once ended is closed
	err     error // likewise

	// The rest belongs to the model.
	awaited  bool
	progress debugger.Progress
}

// searchNews is news of a search: that it has ended, or else that it is slow.
type searchNews[T any] struct {
	search   *search[T]
	ended    bool
	progress *debugger.Progress // nil if it has given none
}

func startSearch[T any](work func(context.Context) (T, error)) *search[T] {
	ctx, cancel := context.WithCancel(context.Background())
	s := &search[T]{
		cancel: cancel, reports: make(chan debugger.Progress, 1), slowAt: time.After(slowAfter), ended: make(chan struct{}),
		progress: debugger.Progress{Fraction: -1},
	}
	began := time.Now()
	ctx = debugger.WithProgress(ctx, func(p debugger.Progress) {
		if len(s.reports) == 0 && time.Since(began) >= slowAfter {
			s.reports <- p
		}
	})
	go func() {
		defer close(s.ended)
		defer cancel()
		s.err = bug.Guard(func() (err error) {
			s.found, err = work(ctx)
			return err
		})
	}()
	return s
}

// stop abandons a search, which may be nil. Its last news is still to be ignored.
func (s *search[T]) stop() {
	if s != nil {
		s.cancel()
	}
}

// await returns the command that waits for the next news, unless one is waiting already.
func (s *search[T]) await() tea.Cmd {
	if s == nil || s.awaited {
		return nil
	}
	s.awaited = true
	return func() tea.Msg {
		select {
		case p := <-s.reports:
			return searchNews[T]{search: s, progress: &p}
		case <-s.slowAt:
			return searchNews[T]{search: s}
		case <-s.ended:
			return searchNews[T]{search: s, ended: true}
		}
	}
}

// hear takes in news, and reports whether it is the end of this very search.
func (s *search[T]) hear(news searchNews[T]) (ended bool) {
	if news.search != s {
		return false
	}
	s.awaited = false
	if news.progress != nil {
		s.progress = *news.progress
	}
	return news.ended
}
