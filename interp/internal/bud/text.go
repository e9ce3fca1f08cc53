package bud

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
	syntax "hbdbg/parser/bud"
)

// display returns the display form of v.
func display(env *rules.Env, v value.Value) (string, error) {
	if isString(v) || v.IsContainer() {
		return env.Format(v, displayForm)
	}
	return scalarText(v), nil
}

func displayForm(v value.Value, room int) value.Form {
	switch v.Kind() {
	case value.KindNone: // what quoted yields
		return value.Form{}
	case value.KindString:
		return quoted(start(v.Text(), room))
	case value.KindArray:
		return value.Sequence(v.Object(), "[", ", ", "]", nil)
	case value.KindTable:
		return value.Sequence(v.Object(), "{", ", ", "}", func(k value.Key) string { return start(k.Name, room) + ": " })
	}
	return value.Form{Open: scalarText(v)}
}

// debuggerForm is the display form, except that a real never looks like an
// integer: Bud neither equates nor orders the two.
func debuggerForm(v value.Value, room int) value.Form {
	form := displayForm(v, room)
	if v.IsFloat() && strings.Trim(form.Open, "-0123456789") == "" {
		form.Open += ".0"
	}
	return form
}

// quoted escapes a long string a piece at a time, within the heap's limits.
func quoted(text string) value.Form {
	const pieceBytes = 1 << 16
	if len(text) <= pieceBytes {
		return value.Form{Open: `"` + syntax.Escape(text) + `"`}
	}
	return value.Form{Open: `"`, Close: `"`, Next: func() (string, value.Value, bool) {
		piece := start(text, pieceBytes)
		text = text[len(piece):]
		return syntax.Escape(piece), value.Value{}, piece != ""
	}}
}

// start returns the characters of text that begin in its first bytes.
func start(text string, bytes int) string {
	for bytes < len(text) && !utf8.RuneStart(text[bytes]) {
		bytes++
	}
	return text[:min(bytes, len(text))]
}

func scalarText(v value.Value) string {
	switch v.Kind() {
	case value.KindBool:
		return strconv.FormatBool(v.Bool())
	case value.KindInt:
		return strconv.FormatInt(v.Int(), 10)
	case value.KindFloat:
		return realText(v.Float())
	}
	return "Void"
}

func realText(f float64) string {
	switch {
	case math.IsInf(f, 1):
		return "inf"
	case math.IsInf(f, -1):
		return "-inf"
	}
	return strconv.FormatFloat(f, 'f', -1, 64)
}

func (*language) Result(env *rules.Env, v value.Value) (string, error) {
	if v.IsUnit() {
		return "", nil
	}
	text, err := display(env, v)
	return text + "\n", err
}

func (*language) Uncaught(*rules.Exception) string { return "" }

func (*language) Display(*rules.Env) value.Layout { return debuggerForm }

func (*language) TypeName(v value.Value) string { return string(kindOf(v)) }

func (*language) Label(_ value.Value, key value.Key) string {
	if key.Named {
		return "[" + key.Name + "]"
	}
	return "[" + strconv.Itoa(key.Index) + "]"
}
