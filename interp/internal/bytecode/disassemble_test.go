package bytecode

import (
	"testing"

	"hbdbg/interp/internal/listingtest"
)

func TestEveryOpIsNamedAndListed(t *testing.T) {
	listed := listingtest.Words(t, ".plain")
	for op := range Op(listingtest.CountConstants(t, "program.go", "Op")) {
		if int(op) >= len(opNames) || opNames[op] == "" {
			t.Errorf("%v has no name", op)
		} else if !listed[op.String()] {
			t.Errorf("no program in interp/testdata/disassembly has %v", op)
		}
	}
	if got := Op(200).String(); got != "op200" {
		t.Errorf("an unknown operation is written %q", got)
	}
}
