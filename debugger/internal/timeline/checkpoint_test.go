package timeline

import (
	"testing"

	"hbdbg/interp"
	"hbdbg/parser"
)

func TestShortMovesLeaveCheckpoints(t *testing.T) {
	run, err := New(parser.NewSource("test.hnb", "{ x = 1; x + 2 }"), Options{HistoryLimit: 1 << 20})
	if err != nil {
		t.Fatal(err)
	}
	run.pace.replayTime = minInterval
	run.BeginMove()
	run.Advance(interp.Limits{Steps: 1})
	run.EndMove()
	if got := run.Usage().Checkpoints; got != 2 {
		t.Fatalf("there are %d checkpoints, want 2", got)
	}
}
