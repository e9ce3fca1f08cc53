package bud

import "testing"

func TestEveryOperatorHasAString(t *testing.T) {
	for op, want := range map[Operator]string{Add: "+", 255: ""} {
		if got := op.String(); got != want {
			t.Errorf("operator %d is written %q, want %q", uint8(op), got, want)
		}
	}
}
