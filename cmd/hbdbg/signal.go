package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"slices"
	"syscall"
	"time"

	"golang.org/x/term"

	"hbdbg/interp/bug"
)

const (
	// windDownTime is how long work has, after a signal, to flush its output and
	// restore the terminal. Only a write that nobody reads should take so long.
	windDownTime = 3 * time.Second
	// terminalCheckEvery is how often to look whether the terminal is still there.
	terminalCheckEvery = 200 * time.Millisecond
)

// signalled is the error of a call that a signal ended.
type signalled syscall.Signal

func (s signalled) Error() string { return syscall.Signal(s).String() }

// endingSignals returns the signals that end hbdbg. An interrupt is not among
// them, as it means "pause" to the console.
func endingSignals() []os.Signal {
	common := []os.Signal{
		syscall.SIGHUP, syscall.SIGQUIT, syscall.SIGILL, syscall.SIGTRAP, syscall.SIGABRT, syscall.SIGBUS,
		syscall.SIGFPE, syscall.SIGSEGV, syscall.SIGPIPE, syscall.SIGALRM, syscall.SIGTERM,
	}
	return unlessIgnored(append(common, systemSignals()...)...)
}

// unlessIgnored leaves out the signals that hbdbg was started to ignore, as by nohup.
func unlessIgnored(signals ...os.Signal) []os.Signal {
	return slices.DeleteFunc(signals, signal.Ignored)
}

// untilSignal runs work until one of the signals comes, or the terminal of
// standard output closes. It then cancels work's context, and waits no longer
// than patience for it to return, so the caller must end the process.
func untilSignal(ctx context.Context, signals []os.Signal, patience time.Duration, work func(context.Context) error) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	caught := make(chan os.Signal, 1)
	signal.Notify(caught, signals...)

	// The terminal is asked, because SIGHUP may be ignored or never passed on.
	hadTerminal := isTerminal(os.Stdout)
	terminalClosed := func() bool { return hadTerminal && !isTerminal(os.Stdout) }
	checks := time.Tick(terminalCheckEvery)

	done := make(chan error, 1)
	go func() { done <- bug.Guard(func() error { return work(ctx) }) }()

	var cause error
	for cause == nil {
		select {
		case s := <-caught:
			cause = signalled(s.(syscall.Signal))
		case <-checks:
			if terminalClosed() {
				cause = signalled(syscall.SIGHUP)
			}
		case err := <-done:
			if terminalClosed() {
				return signalled(syscall.SIGHUP)
			}
			return blameSignal(err, caught)
		}
	}
	cancel(cause)
	select {
	case <-done:
	case <-time.After(patience):
	}
	return cause
}

// blameSignal replaces err by the signal behind it, which work may have felt
// before it was delivered to caught.
func blameSignal(err error, caught chan os.Signal) error {
	if err == nil {
		return nil
	}
	if errors.Is(err, syscall.EPIPE) {
		return signalled(syscall.SIGPIPE)
	}
	signal.Stop(caught) // waits for a delivery in progress
	select {
	case s := <-caught:
		return signalled(s.(syscall.Signal))
	default:
		return err
	}
}

// holdTerminal is untilSignal for a front end that changes the terminal's mode.
// It puts the mode back even if the front end is stuck.
func holdTerminal(ctx context.Context, signals []os.Signal, frontEnd func(context.Context) error) error {
	fd := int(os.Stdout.Fd())
	mode, modeErr := term.GetState(fd)
	err := untilSignal(ctx, signals, windDownTime, frontEnd)
	if _, ended := errors.AsType[signalled](err); ended && modeErr == nil {
		term.Restore(fd, mode) // fails only if the terminal is gone
	}
	return err
}
