package command

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"time"
)

// A WordKind says what a Word names.
type WordKind uint8

// The kinds of word.
const (
	WordVariable WordKind = iota
	WordField
	WordMethod
	WordBuiltin // or a macro
)

// A Word is a name that may come next in an expression.
type Word struct {
	Text string
	Kind WordKind
}

// selection matches a variable with any fields and plain indexes, and then the sign
// that selects a member. It takes no call, since completion must not run for long.
var selection = regexp.MustCompile(`((?:[\pL\pN_@.]|\[[^][(){}]*\])*)(\.|->)$`)

// WordsAfter returns the names that may follow the start of an expression. The
// program's own come first.
func (r *Runner) WordsAfter(start string) []Word {
	if inString := strings.Count(start, `"`)%2 == 1; inString {
		return nil
	}
	if match := selection.FindStringSubmatch(start); match != nil {
		return r.members(match[1], match[2])
	}
	var words []Word
	variables := r.session.Names()
	for _, name := range variables {
		words = append(words, Word{name, WordVariable})
	}
	for _, name := range r.session.Builtins() {
		if !slices.Contains(variables, name) {
			words = append(words, Word{name, WordBuiltin})
		}
	}
	return words
}

// members lists the fields and methods of owner that follow sign.
func (r *Runner) members(owner, sign string) (words []Word) {
	const mostFields = 200
	const patience = time.Second       // a macro in an index may never end
	if strings.HasPrefix(owner, "[") { // it indexes a call
		return nil
	}
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	v, err := r.session.Evaluate(ctx, owner)
	if err != nil {
		return nil
	}
	add := func(label string, kind WordKind) {
		if name, ok := strings.CutPrefix(label, sign); ok {
			words = append(words, Word{name, kind})
		}
	}
	for _, c := range v.Children(0, mostFields) {
		add(c.Label, WordField)
	}
	for _, method := range v.Methods() {
		add(method, WordMethod)
	}
	return words
}

// expressionNames is the completer of an expression.
func (r *Runner) expressionNames(args string) []string {
	var names []string
	for _, word := range r.WordsAfter(args) {
		names = append(names, word.Text)
	}
	return names
}

// targetStart matches a target that has not yet reached an index, a condition or a value.
var targetStart = regexp.MustCompile(`^(?:[^\s=]*\.)?$`)

// targetNames is the completer of a target, which names only what can be written.
func (r *Runner) targetNames(args string) []string {
	if !targetStart.MatchString(args) {
		return r.expressionNames(args)
	}
	var names []string
	for _, word := range r.WordsAfter(args) {
		if word.Kind == WordVariable || word.Kind == WordField {
			names = append(names, word.Text)
		}
	}
	return names
}
