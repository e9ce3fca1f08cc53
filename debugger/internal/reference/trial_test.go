package reference

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"reflect"
	"runtime/debug"
	"strings"
	"testing"

	"hbdbg/debugger"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/parser"
)

var scale = flag.Int("scale", 1, "multiplies the number of generated programs")

// A property is a way of using the debugger at random.
type property struct {
	programs int      // for each language
	actions  []action // picked from at random
}

// An action gives the session a command or a few, and checks the answers.
type action func(*trial)

// A trial is one session on one program, and what the reference expects of it.
type trial struct {
	*testing.T
	random   *rand.Rand
	typist   *generator // of the expressions in edits
	source   *parser.Source
	session  *debugger.Session
	commands []string // as they would be typed in the console

	edits     []edit
	recording *recording
	step      int64
	stoppers  []*stopper
	// deletedReported is set if a watch that the last stop told of is gone.
	deletedReported bool
}

func (p property) check(t *testing.T) {
	const actionsPerTrial = 40
	for _, l := range languages {
		for seed := range p.programs * *scale {
			t.Run(fmt.Sprintf("%s/%d", l.name, seed), func(t *testing.T) {
				t.Parallel()
				tr := newTrial(t, l, seed)
				defer tr.failOnPanic()
				tr.gotoAnywhere()
				for range actionsPerTrial {
					pick(tr.random, p.actions)(tr)
				}
			})
		}
	}
}

func newTrial(t *testing.T, l language, seed int) *trial {
	// The test's name holds the seed, and gives each property its own programs.
	var key [32]byte
	for i, b := range []byte(fmt.Sprint(seed, t.Name())) {
		key[i%len(key)] ^= b
	}
	random := rand.New(rand.NewChaCha8(key))
	tr := &trial{T: t, random: random}
	tr.typist = &generator{Rand: random, grammar: l.grammar, literal: firstTyped}
	tr.source = generateProgram(l, random)
	var err error
	tr.recording, err = record(tr.source, nil)
	tr.must(err)
	tr.session, err = debugger.New(tr.source, debugger.Options{})
	tr.must(err)
	forceHistory(tr.session, seed)
	return tr
}

// forceHistory makes a short run go back as a long one does. Two in three sessions get
// savepoints, and one of those gets checkpoints too.
func forceHistory(s *debugger.Session, seed int) {
	t := (*timeline.Timeline)(reflect.ValueOf(s).Elem().FieldByName("timeline").UnsafePointer())
	switch seed % 3 {
	case 0:
		t.SaveEvery(7)
	case 2:
		t.SaveEvery(3)
		t.CheckpointEvery(101)
	}
}

// typed notes a command, for the report of a failure.
func (tr *trial) typed(format string, args ...any) {
	tr.commands = append(tr.commands, fmt.Sprintf(format, args...))
}

// fail ends the trial with all that is needed to replay it.
func (tr *trial) fail(format string, args ...any) {
	tr.Helper()
	tr.Fatalf("%s\n-- %s --\n%s-- commands --\n%s", fmt.Sprintf(format, args...), tr.source.Name, tr.source.Text, strings.Join(tr.commands, "\n"))
}

func (tr *trial) must(err error) {
	tr.Helper()
	if err != nil {
		tr.fail("unexpected error: %v", err)
	}
}

// failOnPanic keeps one panic from hiding its program and the other trials.
func (tr *trial) failOnPanic() {
	if cause := recover(); cause != nil {
		tr.fail("panic: %v\n%s", cause, debug.Stack())
	}
}

func (tr *trial) state() *state { return tr.recording.at(tr.step) }

func (tr *trial) oneIn(n int) bool { return tr.random.IntN(n) == 0 }
