package command

import (
	"context"
	"strings"
)

// A completer lists the words that may come after a command's arguments so far.
type completer func(r *Runner, args string) []string

// Complete returns the whole lines that line may be the start of, by finishing
// its last word: a command, a variable, a field, a function or an id.
func (r *Runner) Complete(line string) []string {
	name, rest := splitName(line)
	if rest == "" {
		return completions(strings.TrimSuffix(line, name), name, r.commandNames(""))
	}
	c, err := lookup(name)
	if err != nil || c.complete == nil {
		return nil
	}
	args := strings.TrimRightFunc(rest, isNameRune)
	if c.Name == "help" {
		args = rest[:strings.LastIndexByte(rest, ' ')+1] // names of commands have hyphens
	}
	word := rest[len(args):]
	return completions(strings.TrimSuffix(line, word), word, c.complete(r, strings.TrimSpace(args)))
}

func completions(head, word string, candidates []string) []string {
	var lines []string
	for _, candidate := range candidates {
		if strings.HasPrefix(candidate, word) {
			lines = append(lines, head+candidate)
		}
	}
	return lines
}

// firstOnly offers words as a command's first argument, and nothing after it.
func firstOnly(args string, words []string) []string {
	if args != "" {
		return nil
	}
	return words
}

func (r *Runner) commandNames(args string) []string {
	return firstOnly(args, namesOf(Table()))
}

func (r *Runner) variableNames(args string) []string {
	if inString := strings.Count(args, `"`)%2 == 1; inString {
		return nil
	}
	if owner, ok := strings.CutSuffix(args, "."); ok {
		head := strings.TrimRightFunc(owner, func(c rune) bool { return isNameRune(c) || c == '.' })
		return r.fieldNames(owner[len(head):])
	}
	return r.session.Names()
}

// fieldNames lists what may follow a variable or a field, and a dot.
func (r *Runner) fieldNames(owner string) []string {
	const most = 200
	v, err := r.session.Evaluate(context.Background(), owner)
	if err != nil {
		return nil
	}
	var names []string
	for _, c := range v.Children(0, most) {
		if name, isField := strings.CutPrefix(c.Label, "."); isField {
			names = append(names, name)
		}
	}
	return names
}

func (r *Runner) functionNames(args string) []string { return firstOnly(args, r.session.Functions()) }

func (r *Runner) breakpointIDs(string) []string { return numerals(r.knownBreakpoints()) }

func (r *Runner) displayIDs(string) []string { return numerals(r.knownDisplays()) }

func (r *Runner) locationThenNames(args string) []string {
	if args == "" {
		return r.functionNames(args)
	}
	return r.variableNames(args)
}

func (r *Runner) idThenNames(args string) []string {
	if args == "" {
		return r.breakpointIDs(args)
	}
	return r.variableNames(args)
}
