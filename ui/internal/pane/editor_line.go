package pane

import (
	"cmp"
	"strings"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/rivo/uniseg"
)

// An editLine is text with a caret. It holds any character as it came, which
// the text input of Bubbles does not: that turns a tab into a space.
type editLine struct {
	before, after string // the caret
	cut           string // what was last deleted, more than a character at a time
}

// edit applies a key as a shell would. It ignores one that it does not know.
func (l *editLine) edit(key tea.KeyMsg) {
	if len(key.Runes) > 0 && !key.Alt {
		l.before += string(key.Runes)
		return
	}
	switch key.String() {
	case "left", "ctrl+b":
		l.moveBack(lastCharacter(l.before))
	case "right", "ctrl+f":
		l.moveOn(firstCharacter(l.after))
	case "alt+b", "alt+left", "ctrl+left":
		l.moveBack(lastWord(l.before, isWordPart))
	case "alt+f", "alt+right", "ctrl+right":
		l.moveOn(firstWord(l.after))
	case "home", "ctrl+a":
		l.moveBack(l.before)
	case "end", "ctrl+e":
		l.moveOn(l.after)
	case "backspace", "ctrl+h":
		l.before = strings.TrimSuffix(l.before, lastCharacter(l.before))
	case "delete", "ctrl+d":
		l.after = strings.TrimPrefix(l.after, firstCharacter(l.after))
	case "alt+backspace", "alt+ctrl+h":
		l.cutBack(lastWord(l.before, isWordPart))
	case "ctrl+w":
		l.cutBack(lastWord(l.before, isNotSpace))
	case "ctrl+u":
		l.cutBack(l.before)
	case "alt+d", "alt+delete":
		l.cutOn(firstWord(l.after))
	case "ctrl+k":
		l.cutOn(l.after)
	case "ctrl+y":
		l.before += l.cut
	case "ctrl+t":
		l.transpose()
	}
}

func (l *editLine) moveBack(over string) {
	l.before = strings.TrimSuffix(l.before, over)
	l.after = over + l.after
}

func (l *editLine) moveOn(over string) {
	l.before += over
	l.after = strings.TrimPrefix(l.after, over)
}

func (l *editLine) cutBack(part string) {
	l.before = strings.TrimSuffix(l.before, part)
	l.cut = cmp.Or(part, l.cut)
}

func (l *editLine) cutOn(part string) {
	l.after = strings.TrimPrefix(l.after, part)
	l.cut = cmp.Or(part, l.cut)
}

// transpose swaps the characters around the caret, or at the end the last two.
func (l *editLine) transpose() {
	if l.before == "" {
		return
	}
	l.moveOn(firstCharacter(l.after))
	second := lastCharacter(l.before)
	rest := strings.TrimSuffix(l.before, second)
	first := lastCharacter(rest)
	l.before = strings.TrimSuffix(rest, first) + second + first
}

// firstCharacter returns a character as a person counts them, with its accents.
func firstCharacter(text string) string {
	first, _, _, _ := uniseg.FirstGraphemeClusterInString(text, -1)
	return first
}

func lastCharacter(text string) (last string) {
	for state := -1; text != ""; {
		last, text, _, state = uniseg.FirstGraphemeClusterInString(text, state)
	}
	return last
}

// firstWord returns text up to the end of its first word.
func firstWord(text string) string {
	rest := strings.TrimLeftFunc(text, func(r rune) bool { return !isWordPart(r) })
	return strings.TrimSuffix(text, strings.TrimLeftFunc(rest, isWordPart))
}

// lastWord returns text from the start of its last word.
func lastWord(text string, inWord func(rune) bool) string {
	rest := strings.TrimRightFunc(text, func(r rune) bool { return !inWord(r) })
	return strings.TrimPrefix(text, strings.TrimRightFunc(rest, inWord))
}

func isWordPart(r rune) bool {
	return r == '_' || unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark)
}

func isNotSpace(r rune) bool { return !unicode.IsSpace(r) }
