package honeybadger

import (
	"math"
	"strconv"
	"strings"

	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
)

// toText is what print, String and the program's result make of a value.
func toText(env *rules.Env, v value.Value) (string, error) {
	if !v.IsContainer() {
		return atomText(env, v), nil
	}
	return env.Format(v, func(v value.Value, _ int) value.Form {
		switch v.Kind() {
		case value.KindArray:
			return value.Sequence(v.Object(), "[", ", ", "]", nil)
		case value.KindTable:
			return value.Sequence(v.Object(), "{", ", ", "}", func(k value.Key) string { return k.Name + " : " })
		}
		return value.Form{Open: atomText(env, v)}
	})
}

func atomText(env *rules.Env, v value.Value) string {
	switch v.Kind() {
	case value.KindBool:
		return strconv.FormatBool(v.Bool())
	case value.KindInt:
		return strconv.FormatInt(v.Int(), 10)
	case value.KindFloat:
		return floatText(v.Float(), 'g', 12, ".")
	case value.KindString:
		return v.Text()
	case value.KindFunction:
		return functionText(env, v, false)
	}
	return "()"
}

// floatText adds point to a number that would otherwise read as an integer.
func floatText(f float64, format byte, digits int, point string) string {
	switch {
	case math.IsNaN(f):
		return "nan"
	case math.IsInf(f, 1):
		return "inf"
	case math.IsInf(f, -1):
		return "-inf"
	}
	text := strconv.FormatFloat(f, format, digits, 64)
	if !strings.ContainsAny(text, ".e") {
		text += point
	}
	return text
}

func (*language) Result(env *rules.Env, v value.Value) (string, error) {
	text, err := toText(env, v)
	return text + "\n", err
}

func (*language) Uncaught(e *rules.Exception) string { return e.Error() + "\n" }

func (*language) Display(env *rules.Env) value.Layout {
	return func(v value.Value, room int) value.Form {
		switch v.Kind() {
		case value.KindArray:
			return value.Sequence(v.Object(), "[", ", ", "]", nil)
		case value.KindTable:
			return value.Sequence(v.Object(), "{", ", ", "}", func(k value.Key) string { return quote(k.Name, room) + " : " })
		case value.KindString:
			return value.Form{Open: quote(v.Text(), room)}
		case value.KindFunction:
			return value.Form{Open: env.SourceOf(v, room)}
		case value.KindFloat:
			return value.Form{Open: exactFloat(v.Float())}
		}
		return value.Form{Open: atomText(env, v)}
	}
}

func exactFloat(f float64) string {
	if size := math.Abs(f); size != 0 && (size < 1e-4 || size >= 1e21) {
		return floatText(f, 'e', -1, "")
	}
	return floatText(f, 'f', -1, ".0")
}

// quote adds no escapes, as the language has none.
func quote(text string, room int) string { return `"` + text[:min(len(text), room)] + `"` }

func (*language) Label(_ value.Value, key value.Key) string {
	if key.Named {
		return `["` + key.Name + `"]`
	}
	return "[" + strconv.Itoa(key.Index) + "]"
}

var typeNames = [...]string{
	value.KindUnit: "Unit", value.KindBool: "Bool", value.KindInt: "Int", value.KindFloat: "Float",
	value.KindFunction: "Function", value.KindString: "String", value.KindArray: "Array", value.KindTable: "Dict",
}

func (*language) TypeName(v value.Value) string { return typeNames[v.Kind()] }
