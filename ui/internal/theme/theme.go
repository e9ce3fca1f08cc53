// Package theme decides how each kind of text on the screen looks.
package theme

import (
	"cmp"
	"io"
	"strconv"
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"

	"hbdbg/parser"
)

// A Role is what a piece of text means, which decides its look.
type Role uint8

// The roles.
const (
	Plain Role = iota
	Strong
	Muted
	Border
	Accent // keys, and whatever has the focus
	Keyword
	Builtin
	Constant
	String
	Comment
	Value   // a value shown in place of code, or beside it
	Figure  // a value or a count in a column of its own, which no one takes for code
	Current // the expression evaluated next
	Marker  // whatever points at it
	Tag     // of a container that has several names
	Cursor
	Match
	Good
	Warning
	Error
	Badge
	BadgeGood
	BadgeWarning
	BadgeError
	roleCount
)

// ForClass returns the role of a class of source text.
func ForClass(class parser.Class) Role {
	switch class {
	case parser.ClassKeyword:
		return Keyword
	case parser.ClassBuiltin:
		return Builtin
	case parser.ClassConstant:
		return Constant
	case parser.ClassString:
		return String
	case parser.ClassComment:
		return Comment
	}
	return Plain
}

// A Background is what is known of the terminal's background.
type Background uint8

// The backgrounds. Unknown gets mid tones that read on both of the others.
const (
	Unknown Background = iota
	Dark
	Light
)

// FindBackground takes "light" or "dark" from name, or else reads the value
// of COLORFGBG. Asking the terminal instead could block or swallow keys.
func FindBackground(name, colorFgBg string) Background {
	index, err := strconv.Atoi(colorFgBg[strings.LastIndex(colorFgBg, ";")+1:])
	switch {
	case name == "light":
		return Light
	case name == "dark":
		return Dark
	case err != nil:
		return Unknown
	case index == 7 || index > 8:
		return Light
	}
	return Dark
}

// A Theme holds the look of every role.
type Theme struct {
	// Mono is set when there is no colour, so that characters must do its work.
	Mono bool
	// ASCII is set when marks will be spelt in ASCII, for those that need more than a cell.
	ASCII bool

	styles [roleCount]lipgloss.Style
	// A frame has thousands of spans, too many to render each with lipgloss.
	before, after [roleCount]string
}

// New returns the theme for a terminal.
func New(profile termenv.Profile, background Background) *Theme {
	t := &Theme{Mono: profile == termenv.Ascii}
	renderer := lipgloss.NewRenderer(io.Discard)
	if t.Mono {
		renderer.SetColorProfile(termenv.ANSI) // keeps bold and reverse, which are not colours
		t.styles = monoStyles(renderer.NewStyle())
	} else {
		renderer.SetColorProfile(profile)
		t.styles = colourStyles(renderer.NewStyle(), background)
	}
	for role, style := range t.styles {
		t.before[role], t.after[role], _ = strings.Cut(style.Render("*"), "*")
		// Even plain text ends in a sequence, so that it is never measured as one character with what follows.
		t.after[role] = cmp.Or(t.after[role], "\x1b[0m")
	}
	return t
}

// Style returns the style of a role.
func (t *Theme) Style(role Role) lipgloss.Style { return t.styles[role] }

// arrowKeys names the keys that < and > would be taken for.
var arrowKeys = strings.NewReplacer("→", "right", "←", "left", "↑", "up", "↓", "down")

// Key returns how to show the label of a key.
func (t *Theme) Key(label string) string {
	if t.ASCII {
		return arrowKeys.Replace(label)
	}
	return label
}

// Brackets returns what goes round the current expression.
func (t *Theme) Brackets() [2]string {
	switch {
	case !t.Mono:
		return [2]string{}
	case t.ASCII:
		return [2]string{"<<", ">>"}
	}
	return [2]string{"«", "»"}
}

// Paint writes text to b in the style of a role.
func (t *Theme) Paint(b *strings.Builder, role Role, text string) {
	b.WriteString(t.before[role])
	b.WriteString(text)
	b.WriteString(t.after[role])
}

func monoStyles(plain lipgloss.Style) (styles [roleCount]lipgloss.Style) {
	for role := range roleCount {
		switch role {
		case Strong, Accent, Keyword, Marker, Tag, Warning, Error:
			styles[role] = plain.Bold(true)
		case Value, Match:
			styles[role] = plain.Underline(true)
		case Current, Cursor, Badge, BadgeGood, BadgeWarning, BadgeError:
			styles[role] = plain.Reverse(true)
		default:
			styles[role] = plain
		}
	}
	return styles
}

func colourStyles(plain lipgloss.Style, background Background) [roleCount]lipgloss.Style {
	// ink takes one of 16 colours, then one of 256 for each background.
	ink := func(basic, unknown, dark, light int) lipgloss.Style {
		return plain.Foreground(colour(basic, [...]int{Unknown: unknown, Dark: dark, Light: light}[background]))
	}
	onColour := func(basic, rich int) lipgloss.Style {
		return plain.Foreground(colour(0, 16)).Background(colour(basic, rich))
	}
	grey := ink(8, 244, 246, 242)
	green := ink(2, 64, 114, 28)
	cyan := ink(6, 31, 80, 30)
	amber := ink(3, 166, 221, 130)
	return [roleCount]lipgloss.Style{
		Plain:        plain,
		Strong:       plain.Bold(true),
		Muted:        grey,
		Border:       ink(8, 243, 240, 249),
		Accent:       ink(12, 32, 75, 26).Bold(true),
		Keyword:      ink(5, 134, 176, 91),
		Builtin:      ink(12, 32, 75, 26),
		Constant:     ink(1, 131, 216, 131),
		String:       green,
		Comment:      grey,
		Value:        cyan,
		Figure:       cyan,
		Current:      onColour(11, 221),
		Marker:       amber.Bold(true),
		Tag:          ink(5, 134, 176, 91).Bold(true),
		Cursor:       plain.Reverse(true),
		Match:        onColour(14, 117),
		Good:         green,
		Warning:      amber,
		Error:        ink(9, 160, 203, 160).Bold(true),
		Badge:        onColour(14, 111),
		BadgeGood:    onColour(10, 114),
		BadgeWarning: onColour(11, 221),
		BadgeError:   onColour(9, 210),
	}
}

func colour(basic, rich int) lipgloss.CompleteColor {
	return lipgloss.CompleteColor{ANSI: strconv.Itoa(basic), ANSI256: strconv.Itoa(rich), TrueColor: strconv.Itoa(rich)}
}
