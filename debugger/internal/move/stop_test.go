package move

import "testing"

func TestEveryReasonHasAString(t *testing.T) {
	for reason, want := range map[Reason]string{ReasonFinished: "finished", 255: ""} {
		if got := reason.String(); got != want {
			t.Errorf("reason %d is written %q, want %q", uint8(reason), got, want)
		}
	}
}
