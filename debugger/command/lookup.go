package command

import (
	"fmt"
	"slices"
	"strings"

	"hbdbg/parser"
)

// lookup finds the command that word stands for.
func lookup(word string) (Command, error) { return lookupIn(Table(), word) }

// GivesInput reports whether line is the command that gives the program a line
// of input, however it is abbreviated.
func GivesInput(line string) bool {
	name, _ := splitName(line)
	c, err := lookup(name)
	return err == nil && c.Name == "input"
}

// lookupIn reads word as the first edition of the table did, then as the second,
// and so on, until it stands for exactly one command. So a later command never
// takes a word from an earlier one: if edition 1 adds "hits", then "hi" still
// means "history", and "hit" is the shortest way to write "hits".
func lookupIn(table []Command, word string) (Command, error) {
	latest := 0
	for _, c := range table {
		latest = max(latest, c.edition)
	}
	var matches []Command
	for edition := 0; edition <= latest; edition++ {
		found := matching(table, edition, word)
		if len(found) == 1 {
			return found[0], nil
		}
		if matches == nil {
			matches = found // so that the reply to an ambiguous word stays the same
		}
	}
	if len(matches) > 1 {
		return Command{}, fmt.Errorf("%s could be %s", quote(word), either(namesOf(matches)))
	}
	if nearest := suggest(word, namesOf(table)); nearest != "" {
		return Command{}, fmt.Errorf("unknown command %s; did you mean %s?", quote(word), nearest)
	}
	return Command{}, fmt.Errorf("unknown command %s; `help` lists the commands, and `print` evaluates an expression", quote(word))
}

// matching returns what word could mean in one edition of the table: the command
// that has it as a name or alias, or else all that have it as their key or as the
// start of their name.
func matching(table []Command, edition int, word string) []Command {
	var matches []Command
	for _, c := range table {
		switch {
		case c.edition > edition:
		case c.Name == word || slices.Contains(c.Aliases, word):
			return []Command{c}
		case word != "" && (c.Key == word || strings.HasPrefix(c.Name, word)):
			matches = append(matches, c)
		}
	}
	return matches
}

func namesOf(commands []Command) []string {
	names := make([]string, len(commands))
	for i, c := range commands {
		names[i] = c.Name
	}
	return names
}

func suggest(word string, known []string) string {
	word = strings.ToLower(word)
	if slices.Contains(known, word) {
		return word
	}
	return parser.Nearest(word, known)
}
