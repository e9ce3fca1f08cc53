package op

import "testing"

func TestEveryCodeHasAString(t *testing.T) {
	for code, want := range map[Code]string{Cons: "::", NewHash: "", HashLookup + 1: "", 255: ""} {
		if got := code.String(); got != want {
			t.Errorf("code %d is written %q, want %q", uint8(code), got, want)
		}
	}
}
