package main

import (
	"bufio"
	"context"
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/google/go-dap"
)

// An editor speaks to the built binary, and decodes what it says with go-dap.
type editor struct {
	*testing.T
	cmd    *exec.Cmd
	in     io.Writer
	out    *bufio.Reader
	seq    int
	stdout string
}

func startEditor(t *testing.T) *editor {
	ctx, cancel := context.WithTimeout(t.Context(), 30*time.Second)
	t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, binary(t), "dap")
	in, err := cmd.StdinPipe()
	if err != nil {
		t.Fatal(err)
	}
	out, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	return &editor{T: t, cmd: cmd, in: in, out: bufio.NewReader(out)}
}

// nextMessage reads up to a message of type M.
func nextMessage[M dap.Message](e *editor) M {
	e.Helper()
	for {
		message, err := dap.ReadProtocolMessage(e.out)
		if err != nil {
			e.Fatalf("waiting for a %T: %v", *new(M), err)
		}
		switch m := message.(type) {
		case M:
			return m
		case *dap.ErrorResponse, *dap.StoppedEvent, *dap.TerminatedEvent:
			e.Fatalf("waiting for a %T: got %+v", *new(M), m)
		case *dap.OutputEvent:
			if m.Body.Category == "stdout" {
				e.stdout += m.Body.Output
			}
		}
	}
}

func (e *editor) send(command string, args any) {
	e.Helper()
	e.seq++
	content, err := json.Marshal(map[string]any{"seq": e.seq, "type": "request", "command": command, "arguments": args})
	if err == nil {
		err = dap.WriteBaseMessage(e.in, content)
	}
	if err != nil {
		e.Fatal(err)
	}
}

func (e *editor) stops(reason string) {
	e.Helper()
	if got := nextMessage[*dap.StoppedEvent](e).Body.Reason; got != reason {
		e.Fatalf("stopped for %s, want %s", got, reason)
	}
}

func (e *editor) move(command, reason string) {
	e.Helper()
	e.send(command, dap.NextArguments{ThreadId: 1})
	e.stops(reason)
}

func (e *editor) enter(line string) string {
	e.Helper()
	e.send("evaluate", dap.EvaluateArguments{Expression: line, Context: "repl"})
	return nextMessage[*dap.EvaluateResponse](e).Body.Result
}

func (e *editor) boardIs(want string) {
	e.Helper()
	if got := strings.NewReplacer(`"`, "", ", ", "").Replace(e.enter("board")); got != "["+want+"]" {
		e.Fatalf("the board is %s, want [%s]", got, want)
	}
}

func (e *editor) play(squares ...string) {
	e.Helper()
	for _, square := range squares {
		e.stops("input")
		e.enter("input " + square)
	}
}

func TestDAPPlaysTicTacToe(t *testing.T) {
	file := func(extension string) string {
		text, err := os.ReadFile("../../testprogs/tictactoe" + extension)
		if err != nil {
			t.Fatal(err)
		}
		return strings.ReplaceAll(string(text), "\r", "")
	}
	const program = "../../testprogs/tictactoe.hnb"
	before, _, _ := strings.Cut(file(".hnb"), "moves = moves + 1")
	afterAMove := 1 + strings.Count(before, "\n")

	e := startEditor(t)
	e.send("initialize", nil)
	nextMessage[*dap.InitializedEvent](e)
	e.send("launch", map[string]any{"program": program, "stopOnExit": true})
	e.send("configurationDone", struct{}{})
	e.play(strings.Fields(file(".in"))...)
	e.stops("finished")
	if want := strings.TrimSuffix(file(".out"), "X wins!\n"); e.stdout != want {
		t.Fatalf("the game went\n%s\nwant\n%s", e.stdout, want)
	}

	e.send("setBreakpoints", dap.SetBreakpointsArguments{Source: dap.Source{Path: program}, Lines: []int{afterAMove}})
	for _, board := range []string{"O2XOX6X89", "O2XOX6789", "O2X4X6789", "O234X6789"} {
		e.move("reverseContinue", "breakpoint")
		e.boardIs(board)
	}
	e.move("stepBack", "step")
	e.boardIs("1234X6789")
	e.move("next", "breakpoint")
	e.move("continue", "breakpoint") // on the recorded input
	e.boardIs("O2X4X6789")
	e.enter("why board[0]")
	e.stops("write")
	e.boardIs("1234X6789")

	// From here X plays worse.
	e.enter("delete")
	e.enter("input 9")
	e.send("continue", dap.ContinueArguments{ThreadId: 1})
	e.play("2", "7", "3")
	e.stops("finished")
	e.boardIs("OOO4X6X8X")
	if got := e.enter("result"); got != `"O wins!"` {
		t.Errorf("the result is %s", got)
	}

	e.send("continue", dap.ContinueArguments{ThreadId: 1})
	if code := nextMessage[*dap.ExitedEvent](e).Body.ExitCode; code != 0 {
		t.Errorf("the exit code is %d", code)
	}
	nextMessage[*dap.TerminatedEvent](e)
	e.send("disconnect", nil)
	nextMessage[*dap.DisconnectResponse](e)
	if err := e.cmd.Wait(); err != nil {
		t.Error(err)
	}
}

func TestDAPReportsABrokenStream(t *testing.T) {
	cmd := exec.Command(binary(t), "dap")
	cmd.Stdin = strings.NewReader("Content-Length: 10\r\n\r\n{")
	out, _ := cmd.CombinedOutput()
	if cmd.ProcessState.ExitCode() != exitBadCall || !strings.HasPrefix(string(out), "hbdbg: broken debug adapter stream") {
		t.Errorf("got %v and %q", cmd.ProcessState, out)
	}
}
