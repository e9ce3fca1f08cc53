package dap

import (
	"context"
	"errors"
	"fmt"

	"hbdbg/debugger"
	"hbdbg/interp/bug"
)

// A failureKind is the id of an error response. Clients may rely on the numbers.
type failureKind int

const (
	failedInSession failureKind = 1 + iota // an expression, a command or an edit
	failedLaunch
	unsupportedRequest
	badArguments
	wrongPhase
	staleReference
	cancelledRequest
	internalError
)

// A failure is an error that knows its kind.
type failure struct {
	error
	kind failureKind
}

func (k failureKind) errorf(format string, args ...any) error {
	return failure{fmt.Errorf(format, args...), k}
}

// errCancelled has the message that the protocol prescribes.
var errCancelled = cancelledRequest.errorf("cancelled")

var (
	errRunning     = wrongPhase.errorf("the program is running; pause it first")
	errNotLaunched = wrongPhase.errorf("no program has been launched")
)

// failureOf returns what to tell the client of an error in handling req.
func failureOf(req *request, err error) failure {
	_, isBug := errors.AsType[*bug.Error](err)
	_, wasBug := errors.AsType[*debugger.RecoveredError](err)
	if isBug || wasBug {
		return failure{err, internalError}
	}
	if req.cancelled() {
		err = context.Cause(req.ctx)
	}
	if f, ok := errors.AsType[failure](err); ok {
		return failure{err, f.kind}
	}
	if req.launches() {
		return failure{err, failedLaunch}
	}
	return failure{err, failedInSession}
}
