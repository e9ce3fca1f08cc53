package bug

import (
	"errors"
	"io"
	"strings"
	"testing"
)

func TestGuardPassesAnErrorOn(t *testing.T) {
	if err := Guard(func() error { return io.EOF }); err != io.EOF {
		t.Errorf("got %v", err)
	}
}

func TestGuardNamesThePlaceOfAPanic(t *testing.T) {
	var none []error
	caught, ok := errors.AsType[*Error](Guard(func() error { return none[0] }))
	if !ok || !strings.Contains(caught.Cause, "out of range") || !strings.HasPrefix(caught.Place, "bug/bug_test.go:") || !strings.Contains(caught.Stack, t.Name()) {
		t.Errorf("got %#v", caught)
	}
}
