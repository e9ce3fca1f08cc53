package honu

import (
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"hbdbg/interp/internal/value"
	"hbdbg/parser/honu/op"
)

func allStrings(args []value.Value) error {
	for _, v := range args {
		if v.Kind() != value.KindString {
			return &mismatch{"a string", v}
		}
	}
	return nil
}

// charAt returns the first character of text.
func (c call) charAt(text string) (value.Value, error) {
	if first := text[0]; first < utf8.RuneSelf {
		return c.asciiChar(first).value, nil
	}
	const charSize = 100
	r, _ := utf8.DecodeRuneInString(text)
	return value.Char(r), c.Reserve(charSize)
}

// A sharedChar is made once for a program, with its name in a hash.
type sharedChar struct {
	value value.Value
	name  value.Name
	text  value.Value // the string of it alone
}

func (c call) asciiChar(code byte) *sharedChar {
	char := &c.ascii[code]
	if char.value.IsNone() {
		char.value = value.Char(rune(code))
		char.text = value.String(string(rune(code)))
		char.name = value.SpelledName(c.keyForm(char.value, 0).Open)
	}
	return char
}

// offsetOf returns where the nth character of s starts, or where s ends.
func (c call) offsetOf(s value.Value, n int) int {
	text := s.Text()
	if s.Characters() == len(text) {
		return n
	}
	c.Work += int64(n)
	for offset := range text {
		if n <= 0 {
			return offset
		}
		n--
	}
	return len(text)
}

func stringEqual(_ call, args []value.Value) (value.Value, error) {
	return value.Bool(value.Same(args[0], args[1])), allStrings(args)
}

func stringLength(_ call, args []value.Value) (value.Value, error) {
	if err := allStrings(args); err != nil {
		return value.Value{}, err
	}
	return value.Small(int64(args[0].Characters())), nil
}

func stringAppend(c call, args []value.Value) (joined value.Value, err error) {
	if err := allStrings(args); err != nil || len(args) == 0 {
		return value.String(""), err
	}
	joined = args[0]
	for _, s := range args[1:] {
		joined, err = c.JoinStrings(joined, s)
		if err != nil {
			break
		}
	}
	return joined, err
}

func substring(c call, args []value.Value) (value.Value, error) {
	if err := allStrings(args[:1]); err != nil {
		return value.Value{}, err
	}
	s, count := args[0], args[0].Characters()
	bounds := [2]int{0, count}
	for i, v := range args[1:] {
		if !isInteger(v) {
			return needs("an exact integer", v)
		}
		if !v.IsSmall() || v.Int() < int64(bounds[0]) || v.Int() > int64(count) {
			return fail(indexError, "substring needs an index from %d to %d in %s, not %s", bounds[0], count, c.quote(c.Env, s), c.quote(c.Env, v))
		}
		bounds[i] = int(v.Int())
	}
	text := s.Text()[c.offsetOf(s, bounds[0]):c.offsetOf(s, bounds[1])]
	if len(text) == 1 && text[0] < utf8.RuneSelf {
		return c.asciiChar(text[0]).text, nil
	}
	if len(text) < len(s.Text())/2 {
		text = strings.Clone(text) // or it would hold more than it is charged for
	}
	return c.NewString(text)
}

func symbolToString(c call, args []value.Value) (value.Value, error) {
	if args[0].Kind() != value.KindSymbol {
		return needs("a symbol", args[0])
	}
	return c.NewString(args[0].Text())
}

func numberToString(c call, args []value.Value) (value.Value, error) {
	if !isNumber(args[0]) {
		return needs("a number", args[0])
	}
	if args[0].IsSmall() {
		return c.NewDecimal(args[0].Int())
	}
	return c.NewString(numberText(args[0]))
}

func numberText(v value.Value) string {
	switch {
	case v.IsSmall():
		return strconv.FormatInt(v.Int(), 10)
	case !v.IsFloat():
		return v.Digits()
	case isNaN(v):
		return "+nan.0"
	case infinity(v) > 0:
		return "+inf.0"
	case infinity(v) < 0:
		return "-inf.0"
	}
	if size := math.Abs(v.Float()); size != 0 && (size < 1e-4 || size >= 1e21) {
		return strconv.FormatFloat(v.Float(), 'e', -1, 64)
	}
	text := strconv.FormatFloat(v.Float(), 'f', -1, 64)
	if !strings.Contains(text, ".") {
		text += ".0"
	}
	return text
}

var (
	exactSyntax = regexp.MustCompile(`^([+-]?\d+)(?:/(\d*[1-9]\d*))?$`)
	floatSyntax = regexp.MustCompile(`^[+-]?(?:(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)$|^[+-](?:inf|nan)\.0$`)
)

func stringToNumber(c call, args []value.Value) (value.Value, error) {
	if err := allStrings(args); err != nil {
		return value.Value{}, err
	}
	text := args[0].Text()
	if n, err := strconv.ParseInt(text, 10, 64); err == nil && value.FitsSmall(n) {
		return value.Small(n), nil
	}
	if parts := exactSyntax.FindStringSubmatch(text); parts != nil {
		const bitsPerDigit = 3 // at least
		if max(len(parts[1]), len(parts[2]))*bitsPerDigit > op.MaxBits {
			return tooLarge()
		}
		numerator, denominator := new(big.Int), big.NewInt(1)
		if numerator.SetString(parts[1], 10); parts[2] != "" {
			denominator.SetString(parts[2], 10)
		}
		return c.exact(new(big.Rat).SetFrac(numerator, denominator))
	}
	switch {
	case !floatSyntax.MatchString(text):
		return value.Bool(false), nil
	case strings.HasSuffix(text, "nan.0"):
		return value.Float(math.NaN()), nil
	}
	f, _ := strconv.ParseFloat(strings.Replace(text, "inf.0", "inf", 1), 64) // one too large is infinite
	return value.Float(f), nil
}
