package honeybadger

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
)

// Integers lie in [-intLimit, intLimit).
const intLimit = 1 << 62

const blanks = " \t\r\n\f\v\u00a0"

func toInt(env *rules.Env, args []value.Value) (value.Value, error) {
	switch v := args[0]; v.Kind() {
	case value.KindInt:
		return v, nil
	case value.KindBool:
		return value.Small(v.Int()), nil
	case value.KindFloat:
		if f := v.Float(); f >= -intLimit && f < intLimit {
			return value.Small(int64(f)), nil
		}
	case value.KindString:
		if n, ok := parseInt(v.Text()); ok {
			return wrap(n), nil
		}
	}
	return complain(env, "Can't cast %s to int.", args[0])
}

// parseInt follows OCaml's int_of_string, in which a number with a base prefix
// may fill all 63 bits and so come out negative.
func parseInt(text string) (int64, bool) {
	digits, negative := strings.CutPrefix(strings.Trim(text, blanks), "-")
	if !negative {
		digits = strings.TrimPrefix(digits, "+")
	}
	base, limit := 10, uint64(intLimit-1)
	if negative {
		limit++
	}
	if len(digits) > 2 && digits[0] == '0' {
		if i := strings.IndexByte("xXoObBuU", digits[1]); i >= 0 {
			base = [...]int{16, 8, 2, 10}[i/2]
			limit = math.MaxInt64
			digits = digits[2:]
		}
	}
	n, err := strconv.ParseUint(strings.ReplaceAll(digits, "_", ""), base, 64)
	if err != nil || n > limit || digits[0] == '_' {
		return 0, false
	}
	if negative {
		return -int64(n), true
	}
	return int64(n), true
}

func toFloat(env *rules.Env, args []value.Value) (value.Value, error) {
	switch v := args[0]; v.Kind() {
	case value.KindFloat:
		return v, nil
	case value.KindInt, value.KindBool:
		return value.Float(float64(v.Int())), nil
	case value.KindString:
		if f, ok := parseFloat(v.Text()); ok {
			return value.Float(f), nil
		}
	}
	return complain(env, "Can't cast %s to real.", args[0])
}

// parseFloat follows OCaml's float_of_string, which is C's strtod once the
// underscores are gone.
func parseFloat(text string) (float64, bool) {
	text = strings.ToLower(strings.ReplaceAll(strings.Trim(text, blanks), "_", ""))
	if text == "-nan" || text == "+nan" {
		return math.NaN(), true
	}
	if strings.Contains(text, "0x") && !strings.Contains(text, "p") {
		text += "p0"
	}
	f, err := strconv.ParseFloat(text, 64)
	return f, err == nil || errors.Is(err, strconv.ErrRange)
}

func toBool(env *rules.Env, args []value.Value) (value.Value, error) {
	switch v := args[0]; v.Kind() {
	case value.KindBool:
		return v, nil
	case value.KindInt:
		return value.Bool(v.Int() != 0), nil
	case value.KindFloat:
		return value.Bool(v.Float() != 0), nil
	case value.KindArray, value.KindTable:
		return value.Bool(len(v.Object().Items()) > 0), nil
	case value.KindString:
		if text := v.Text(); text == "true" || text == "false" {
			return value.Bool(text == "true"), nil
		}
	}
	return complain(env, "Can't cast %s to bool.", args[0])
}

func toString(env *rules.Env, args []value.Value) (value.Value, error) {
	if args[0].Kind() == value.KindString {
		return args[0], nil
	}
	if args[0].IsSmall() {
		return env.NewDecimal(args[0].Int())
	}
	text, err := toText(env, args[0])
	if err != nil {
		return value.Value{}, err
	}
	return env.NewString(text)
}

func requireKind(kind value.Kind, message string) rules.Operation {
	return func(_ *rules.Env, args []value.Value) (value.Value, error) {
		if args[0].Kind() != kind {
			return value.Value{}, typeError(message)
		}
		return args[0], nil
	}
}

func identity(_ *rules.Env, args []value.Value) (value.Value, error) { return args[0], nil }
