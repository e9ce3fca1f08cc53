package honu

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
)

// A style is one of the three ways to show a value.
type style uint8

const (
	writeStyle style = iota
	displayStyle
	printStyle
)

// topStyle is how the dialect shows the value of a top-level statement.
func (l *language) topStyle() style {
	if l.program.Typed() {
		return writeStyle
	}
	return printStyle
}

func (l *language) Display(env *rules.Env) value.Layout {
	w := &writer{call: call{l, env}, style: l.topStyle(), outer: l.topStyle(), opensObjects: true}
	return w.form
}

// text returns all of v.
func (c call) text(v value.Value, s style) (string, error) {
	if !v.IsContainer() {
		return onlyIf(s == printStyle && needsQuote(v), "'") + c.atomText(v, s, math.MaxInt), nil
	}
	text, err := c.FormatAcyclic(v, c.layout(s, nil))
	if errors.Is(err, value.ErrCycle) {
		return c.Format(v, c.layout(s, c.labelsOf(v)))
	}
	return text, err
}

// A writer gives the forms of one value and its parts, in the order of the text.
type writer struct {
	call
	style  style // of the next part: within a quote, print becomes write
	outer  style // of the whole value
	labels labels
	// opensObjects shows their fields, as only the debugger does.
	opensObjects bool
}

func (c call) layout(s style, l labels) value.Layout {
	w := &writer{call: c, style: s, outer: s, labels: l}
	return w.form
}

// needsQuote reports whether print style writes v after a quote. The other containers
// look like calls of their constructors.
func needsQuote(v value.Value) bool {
	switch v.Kind() {
	case value.KindSymbol, value.KindEmpty, value.KindTable:
		return true
	}
	return v.Kind() == value.KindPair && !v.HoldsStruct()
}

func (w *writer) form(v value.Value, room int) value.Form {
	label, isRepeat := w.labels.meet(v)
	if isRepeat {
		return value.Form{Open: label}
	}
	form := w.bareForm(v, room)
	if w.style == printStyle && needsQuote(v) {
		form = w.quotedForm(form)
	}
	form.Open = label + form.Open
	form.Varies = w.labels != nil || w.style != w.outer
	return form
}

// quotedForm puts a quote before a form, and has its parts written.
func (w *writer) quotedForm(form value.Form) value.Form {
	form.Open = "'" + form.Open
	form.Cycle = "'" + form.Cycle
	if next := form.Next; next != nil {
		form.Next = func() (string, value.Value, bool) {
			before, part, ok := next()
			w.style = writeStyle
			if !ok {
				w.style = printStyle
			}
			return before, part, ok
		}
	}
	return form
}

func (w *writer) bareForm(v value.Value, room int) value.Form {
	constructs := w.style == printStyle && v.HoldsStruct()
	switch kind := v.Kind(); {
	case w.classOf(v) != nil && w.opensObjects:
		return w.openForm(v)
	case w.classOf(v) != nil:
		return w.classOf(v).opaqueForm()
	case kind == value.KindStruct:
		open := "#(struct:"
		if constructs {
			open = "("
		}
		open += w.structOf(v).Name
		if len(fieldsOf(v)) > 0 {
			open += " "
		}
		return itemsForm(fieldsOf(v), open, " ", ")")
	case kind == value.KindPair && constructs && v.IsList() && !w.labels.hasTailOf(v):
		return listForm(v, "(list ", " ", ")", nil)
	case kind == value.KindPair && constructs:
		return itemsForm(v.Object().Items(), "(cons ", " ", ")")
	case kind == value.KindPair:
		return listForm(v, "(", " ", ")", w.labels)
	case kind == value.KindArray: // the arguments of a built-in
		return itemsForm(v.Object().Items(), "(", " ", ")")
	case kind == value.KindTable:
		return hashForm(v.Object(), w.style, room)
	}
	return value.Form{Open: w.atomText(v, w.style, room)}
}

func itemsForm(items []value.Value, open, separator, close string) value.Form {
	n := 0
	return value.Form{Open: open, Close: close, Cycle: open + "..." + close, Next: func() (string, value.Value, bool) {
		n++
		if n > len(items) {
			return "", value.Value{}, false
		}
		return onlyIf(n > 1, separator), items[n-1], true
	}}
}

func onlyIf(wanted bool, text string) string {
	if wanted {
		return text
	}
	return ""
}

// listForm writes a tail after a dot if it is no list, or has a label.
func listForm(list value.Value, open, separator, close string, l labels) value.Form {
	rest := list
	return value.Form{Open: open, Close: close, Cycle: open + "..." + close, Next: func() (text string, part value.Value, ok bool) {
		switch kind := rest.Kind(); {
		case kind == value.KindEmpty || kind == value.KindNone:
			return "", part, false
		case kind == value.KindPair && (rest == list || !l.has(rest)):
			text = onlyIf(rest != list, separator)
			part = rest.First()
			rest = rest.Rest()
		default:
			text = " . "
			part = rest
			rest = value.Value{}
		}
		return text, part, true
	}}
}

func hashForm(hash *value.Object, s style, room int) value.Form {
	n, count := 0, len(hash.Items())
	close := onlyIf(count > 0, ")") + ")"
	return value.Form{Open: "#hash(", Close: close, Cycle: "#hash(...)", Next: func() (string, value.Value, bool) {
		n++
		if n > count {
			return "", value.Value{}, false
		}
		key, item := hash.At(n - 1)
		return onlyIf(n > 1, ") ") + "(" + keyText(key.Name, s, room) + " . ", item, true
	}}
}

const eofText = "#<eof>"

// procedure returns a function's text, but for its last bracket.
func (c call) procedure(fn value.Value) string {
	name := c.Function(fn).Name
	if c.Function(fn).Class {
		return "#<class:" + name
	}
	return "#<procedure" + onlyIf(name != "", ":") + name
}

func (c call) atomText(v value.Value, s style, room int) string {
	switch v.Kind() {
	case value.KindUnit:
		return "#<void>"
	case value.KindBool:
		if v.Bool() {
			return "#t"
		}
		return "#f"
	case value.KindEmpty:
		return "()"
	case value.KindGeneric:
		return "#<generic>"
	case value.KindFunction, value.KindClosure:
		return c.procedure(v) + ">"
	case value.KindEOF:
		return eofText
	case value.KindString, value.KindSymbol, value.KindChar:
		text := v.Text()[:min(len(v.Text()), max(room, utf8.UTFMax))]
		if s == displayStyle || v.Kind() == value.KindSymbol {
			return text
		} else if v.Kind() == value.KindChar {
			return `#\` + charName(text)
		}
		return quoted(text)
	}
	text := numberText(v)
	return text[:min(len(text), room)]
}

var escapes = strings.NewReplacer(`"`, `\"`, `\`, `\\`, "\n", `\n`, "\t", `\t`, "\r", `\r`)

func quoted(text string) string { return `"` + escapes.Replace(text) + `"` }

var charNames = map[string]string{" ": "space", "\n": "newline", "\t": "tab", "\r": "return"}

func charName(char string) string {
	if name := charNames[char]; name != "" {
		return name
	}
	if r, _ := utf8.DecodeRuneInString(char); unicode.IsControl(r) {
		return fmt.Sprintf("u%04X", r)
	}
	return char
}
