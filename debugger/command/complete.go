package command

import (
	"regexp"
	"strings"
)

// A completer lists the words that may come after a command's arguments so far.
type completer func(r *Runner, args string) []string

// Complete returns the whole lines that line may be the start of, by finishing
// its last word: a command, an id, or any name that an expression can use.
func (r *Runner) Complete(line string) []string {
	name, rest := splitName(line)
	if rest == "" {
		return completions(strings.TrimSuffix(line, name), name, r.commandNames(""))
	}
	c, err := lookup(name)
	if err != nil || c.complete == nil {
		return nil
	}
	args := strings.TrimSuffix(rest, LastName(rest))
	if c.Name == "help" {
		args = rest[:strings.LastIndexByte(rest, ' ')+1] // names of commands have hyphens
	}
	word := rest[len(args):]
	return completions(strings.TrimSuffix(line, word), word, c.complete(r, strings.TrimSpace(args)))
}

// A name may end in a question mark, as empty? does.
var lastName = regexp.MustCompile(`(?:[\pL\pN_]+\??)?$`)

// LastName returns the name that text ends in, which may be unfinished or empty.
func LastName(text string) string { return lastName.FindString(text) }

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

func (r *Runner) functionNames(args string) []string { return firstOnly(args, r.session.Functions()) }

func (r *Runner) breakpointIDs(string) []string { return numerals(r.knownBreakpoints()) }

func (r *Runner) displayIDs(string) []string { return numerals(r.knownDisplays()) }

func (r *Runner) locationThenNames(args string) []string {
	if args == "" {
		return r.functionNames(args)
	}
	return r.expressionNames(args)
}

func (r *Runner) idThenNames(args string) []string {
	if args == "" {
		return r.breakpointIDs(args)
	}
	return r.expressionNames(args)
}
