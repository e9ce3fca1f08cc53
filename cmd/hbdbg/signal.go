package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

// signalled is the error of a call that a signal ended.
type signalled syscall.Signal

func (s signalled) Error() string { return syscall.Signal(s).String() }

// untilSignal runs work with a context that any of the signals cancels, so that
// it can flush its output and restore the terminal. A second signal is not caught.
func untilSignal(ctx context.Context, work func(context.Context) error, signals ...os.Signal) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	caught := make(chan os.Signal, 1)
	for _, s := range signals {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(caught, s)
		}
	}
	go func() {
		defer signal.Stop(caught)
		select {
		case s := <-caught:
			cancel(signalled(s.(syscall.Signal)))
		case <-ctx.Done():
		}
	}()
	err := work(ctx)
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return err
}
