package honu

import (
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
	c := call{l, env}
	s := l.topStyle()
	outermost := true
	return func(v value.Value, room int) value.Form {
		form := c.form(v, s, room)
		if outermost {
			form.Open = s.lead(v) + form.Open
			outermost = false
		}
		return form
	}
}

// text returns all of v.
func (c call) text(v value.Value, s style) (string, error) {
	if !v.IsContainer() {
		return s.lead(v) + c.atomText(v, s, math.MaxInt), nil
	}
	text, err := c.Format(v, func(v value.Value, room int) value.Form { return c.form(v, s, room) })
	return s.lead(v) + text, err
}

// lead returns the quote that goes before v, unless v is within one already.
func (s style) lead(v value.Value) string {
	if kind := v.Kind(); s == printStyle && (kind == value.KindSymbol || kind == value.KindEmpty || kind == value.KindPair && !v.HoldsStruct()) {
		return "'"
	}
	return ""
}

// form leaves out the lead of v, so that it is the same wherever v is.
func (c call) form(v value.Value, s style, room int) value.Form {
	constructs := s == printStyle && v.HoldsStruct()
	switch kind := v.Kind(); {
	case kind == value.KindStruct:
		open, lead := "#(struct:", noLead
		if constructs {
			open, lead = "(", s.lead
		}
		open += c.structOf(v).Name
		if len(fieldsOf(v)) > 0 {
			open += " "
		}
		return itemsForm(fieldsOf(v), open, " ", ")", lead)
	case kind == value.KindPair && constructs && v.IsList():
		return listForm(v, "(list ", " ", ")", s.lead)
	case kind == value.KindPair && constructs:
		return itemsForm(v.Object().Items(), "(cons ", " ", ")", s.lead)
	case kind == value.KindPair:
		return listForm(v, "(", " ", ")", noLead)
	case kind == value.KindArray: // the arguments of a built-in
		return itemsForm(v.Object().Items(), "(", " ", ")", s.lead)
	case kind == value.KindTable:
		return hashForm(v.Object(), s, room)
	}
	return value.Form{Open: c.atomText(v, s, room)}
}

func noLead(value.Value) string { return "" }

func itemsForm(items []value.Value, open, separator, close string, lead func(value.Value) string) value.Form {
	n := 0
	return value.Form{Open: open, Close: close, Cycle: open + "..." + close, Next: func() (string, value.Value, bool) {
		n++
		if n > len(items) {
			return "", value.Value{}, false
		}
		return onlyIf(n > 1, separator) + lead(items[n-1]), items[n-1], true
	}}
}

func onlyIf(wanted bool, text string) string {
	if wanted {
		return text
	}
	return ""
}

func listForm(list value.Value, open, separator, close string, lead func(value.Value) string) value.Form {
	rest := list
	return value.Form{Open: open, Close: close, Cycle: open + "..." + close, Next: func() (text string, part value.Value, ok bool) {
		switch rest.Kind() {
		case value.KindEmpty, value.KindNone:
			return "", part, false
		case value.KindPair:
			text = onlyIf(rest != list, separator)
			part = rest.First()
			rest = rest.Rest()
		default:
			text = " . "
			part = rest
			rest = value.Value{}
		}
		return text + lead(part), part, true
	}}
}

func hashForm(hash *value.Object, s style, room int) value.Form {
	n := 0
	return value.Form{Open: "#hash(", Close: ")", Cycle: "#hash(...)", Next: func() (string, value.Value, bool) {
		n++
		if n > len(hash.Items()) {
			return "", value.Value{}, false
		}
		key, item := hash.At(n - 1)
		return onlyIf(n > 1, ", ") + key.Name[:min(len(key.Name), room)] + ": " + s.lead(item), item, true
	}}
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
		name := c.Function(v).Name
		return "#<procedure" + onlyIf(name != "", ":") + name + ">"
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
