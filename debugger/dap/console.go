package dap

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/google/go-dap"

	"hbdbg/debugger"
	"hbdbg/debugger/command"
)

// Characters of a value that was asked for, and of one that is being copied.
const (
	resultWidth    = 2000
	clipboardWidth = 1 << 20
)

// commandMark before a line makes it a command, whatever variables there are.
const commandMark = ":"

var (
	// firstWord takes what could be a command's name: print/50 x and print(x)
	// start with one, and b[0] and n+1 do not.
	firstWord = regexp.MustCompile(`^\s*([\pL\pN_-]+)(?:$|\s|/\d|\()`)
	// wordAfter matches b 12, which is no use of a variable b, but not b + 12.
	wordAfter = regexp.MustCompile(`^\s*[\pL\pN_-]+\s+[\pL\pN_"]`)
)

func (s *server) evaluate(req *request, args dap.EvaluateArguments) error {
	if args.Context == "repl" && s.isPlainInput(args.Expression) {
		return s.answer(req, args.Expression)
	}
	frame, err := s.frameOf(args.FrameId)
	if err != nil {
		return err
	}
	// A client with no debug console names no context.
	if args.Context == "repl" || args.Context == "" && strings.HasPrefix(args.Expression, commandMark) {
		s.followEditor(req.ctx, frame, args.FrameId)
		return s.console(req, args.Expression, args.FrameId != 0)
	}
	defer s.enter(req.ctx, frame)()
	if args.Context == "clipboard" {
		return s.respondWithValue(req, args.Expression, inClipboard)
	}
	return s.respondWithValue(req, args.Expression, inWatch)
}

// followEditor selects the editor's frame when that changes. Until then, one
// chosen with up, down or frame stays selected.
func (s *server) followEditor(ctx context.Context, frame, id int) {
	if id != 0 && frame != s.editorFrame {
		s.editorFrame = frame
		s.enter(ctx, frame)
	}
}

// enterConsole selects the frame of the console's expressions, until leave is called.
// Unless the request has a frame, that is the program's.
func (s *server) enterConsole(ctx context.Context, framed bool) (leave func()) {
	if framed {
		return func() {}
	}
	return s.enter(ctx, s.session.Depth()-1)
}

func (s *server) respondWithValue(req *request, expr string, use use) error {
	v, err := s.evaluated(req.ctx, expr, use)
	if err != nil {
		return err
	}
	s.out.respond(req, dap.EvaluateResponseBody{
		Result: v.Value, Type: v.Type, VariablesReference: v.VariablesReference, IndexedVariables: v.IndexedVariables,
	})
	return nil
}

// console takes a line of the debug console as a command or an expression.
// Where it could be both it is the expression, which cannot do any harm, unless
// it gives the program the line that it is waiting for.
func (s *server) console(req *request, line string, framed bool) error {
	line = strings.TrimRight(line, "\r\n")
	if rest, marked := strings.CutPrefix(strings.TrimLeft(line, " \t"), commandMark); marked {
		return s.runCommand(req, rest)
	}
	word, name := commandOf(line)
	answer := s.session.Stop().Reason == debugger.ReasonInput && strings.HasPrefix(line, "input ")
	hint, assigns := command.SetHint(line)
	if answer || name != "" && !slices.Contains(s.session.Names(), word) && !assigns {
		return s.runCommand(req, line)
	}
	leave := s.enterConsole(req.ctx, framed)
	err := s.respondWithValue(req, line, inConsole)
	leave()
	switch {
	case err != nil && name != "" && wordAfter.MatchString(line):
		return s.runCommand(req, line)
	case assigns:
		s.out.say(hint)
	}
	return err
}

// commandOf returns a line's first word, and the command that it is the name or
// an alias of, or "".
func commandOf(line string) (word, name string) {
	match := firstWord.FindStringSubmatch(line)
	if match == nil {
		return "", ""
	}
	for _, c := range command.Table() {
		if c.Name == match[1] || slices.Contains(c.Aliases, match[1]) {
			return match[1], c.Name
		}
	}
	return match[1], ""
}

func (s *server) runCommand(req *request, line string) error {
	if strings.Contains(line, "\n") {
		return errors.New("give one command at a time")
	}
	if strings.TrimSpace(line) == "run" { // which leaves no moment between its restart and its move
		s.session.Restart()
		s.rearm(req.ctx)
	}
	before, waiting, loaded := s.placedBreakpoints(), s.move, s.session.Source()
	s.begin(move{unseen: true})
	result, err := s.runner.Run(req.ctx, line)
	if err != nil {
		s.refuse(req, err)
	} else {
		s.out.respond(req, dap.EvaluateResponseBody{Result: s.reply(result)})
	}
	reloaded := s.session.Source() != loaded
	if reloaded {
		s.followLoad()
	}
	if reloaded || result.Stop != nil && s.session.Recorded() == 0 {
		s.phase = stopped
		s.rearm(req.ctx)
	} else if result.Stop == nil {
		s.followEdits(before)
	}
	if s.session.Source().Text != loaded.Text {
		s.askForBreakpoints()
	}

	_, name := commandOf(line)
	switch stop := s.session.Stop(); {
	case result.Quit:
		s.quit()
	case result.Stop != nil || reloaded || !s.move.unseen:
		if s.move.unseen {
			s.tellContinued()
		}
		s.arrive(stop, nil)
	case err == nil && stop.Reason == debugger.ReasonInput && (command.GivesInput(line) || name == "eof"):
		s.move.exits = waiting.exits
		s.tellContinued()
		s.arrive(s.session.Resume(req.ctx))
	default:
		s.phase, s.move = stopped, waiting
		if result.Edited {
			s.showEdit()
		}
	}
	return nil
}

func (s *server) reply(result command.Result) string {
	lines := result.Lines
	if result.Stop != nil {
		lines = append(lines, command.Status(s.session.Source(), *result.Stop))
	}
	text := strings.Join(lines, "\n")
	if s.client.isHelix() {
		return oneLine(text)
	}
	return text
}

// wireCompletion can hold the start 0 of a client that counts from there.
type wireCompletion struct {
	dap.CompletionItem
	Start int `json:"start"`
}

type completionsArguments struct {
	dap.CompletionsArguments
	Line *int `json:"line"`
}

func (s *server) completions(req *request, args completionsArguments) error {
	frame, err := s.frameOf(args.FrameId)
	if err != nil {
		return err
	}
	s.followEditor(req.ctx, frame, args.FrameId)
	lines, n := strings.Split(args.Text, "\n"), 0
	if args.Line != nil {
		n = min(max(0, *args.Line-s.client.firstLine()), len(lines)-1)
	}
	defer s.enterConsole(req.ctx, args.FrameId != 0)()
	targets := []wireCompletion{}
	if !s.isPlainInput(args.Text) {
		targets = s.complete(firstUnits(lines[n], args.Column-s.client.firstColumn()))
	}
	s.out.respond(req, struct {
		Targets []wireCompletion `json:"targets"`
	}{targets})
	return nil
}

var completionTypes = [...]dap.CompletionItemType{
	command.WordVariable: "variable", command.WordField: "field", command.WordMethod: "method", command.WordBuiltin: "function",
}

// complete offers what could finish the last word of typed, be it a command or
// an expression.
func (s *server) complete(typed string) []wireCompletion {
	targets := []wireCompletion{}
	offered := map[string]bool{}
	offer := func(word, label string, kind dap.CompletionItemType) {
		if strings.HasPrefix(label, word) && !offered[label] {
			offered[label] = true
			start := s.client.completionStart(strings.TrimSuffix(typed, word))
			targets = append(targets, wireCompletion{dap.CompletionItem{Label: label, Type: kind, Length: units(word)}, start})
		}
	}
	line, marked := strings.CutPrefix(strings.TrimLeft(typed, " \t"), commandMark)
	name := command.LastName(line)
	before := strings.TrimSuffix(line, name)
	first, isCommand := commandOf(before)
	if !marked && (isCommand == "" || slices.Contains(s.session.Names(), first)) {
		for _, word := range s.runner.WordsAfter(before) {
			offer(name, word.Text, completionTypes[word.Kind])
		}
	}
	if marked || isCommand != "" || !strings.Contains(line, " ") {
		for _, whole := range s.runner.Complete(line) {
			word := name
			if start := strings.LastIndexByte(line, ' ') + 1; isCommand == "" || isCommand == "help" {
				word = line[start:] // names of commands have hyphens
			}
			offer(word, whole[len(line)-len(word):], "keyword")
		}
	}
	return targets
}
