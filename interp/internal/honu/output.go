package honu

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dustin/go-humanize/english"

	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
)

// emit prints text, unless making it has failed.
func (c call) emit(text string, err error) (value.Value, error) {
	if err == nil && text != "" {
		c.Print(text)
	}
	return value.Unit(), err
}

func printer(s style) operation {
	return func(c call, args []value.Value) (value.Value, error) { return c.emit(c.text(args[0], s)) }
}

func newline(c call, _ []value.Value) (value.Value, error) { return c.emit("\n", nil) }

func show(c call, args []value.Value) (value.Value, error) {
	if args[0].IsUnit() {
		return args[0], nil
	}
	if c.isSeveral(args[0]) {
		return c.showSeveral(args[0])
	}
	text, err := c.text(args[0], c.topStyle())
	return c.emit(text+"\n", err)
}

func printf(c call, args []value.Value) (value.Value, error) { return c.emit(c.formatted(args)) }

func format(c call, args []value.Value) (value.Value, error) {
	text, err := c.formatted(args)
	if err != nil {
		return value.Value{}, err
	}
	return c.NewString(text)
}

// formatted fills in the format that is the first of args.
func (c call) formatted(args []value.Value) (string, error) {
	if err := allStrings(args[:1]); err != nil {
		return "", err
	}
	var out strings.Builder
	const perValue = 16 // bytes, as a guess
	out.Grow(len(args[0].Text()) + perValue*(len(args)-1))
	used := 0
	for rest := args[0].Text(); ; {
		plain, after, found := strings.Cut(rest, "~")
		if out.WriteString(plain); !found {
			break
		}
		letter, size := utf8.DecodeRuneInString(after)
		letter, rest = unicode.ToLower(letter), after[size:]
		switch {
		case letter == '~':
			out.WriteByte('~')
		case letter == 'n' || letter == '%':
			out.WriteByte('\n')
		case !strings.ContainsRune("asvecbox", letter):
			return "", rules.Throw(formatError, "~%s is not a directive; those are ~a ~s ~v ~e ~c ~b ~o ~x ~n ~%% and ~~", after[:size])
		default:
			used++
			if used < len(args) {
				if err := c.directive(&out, letter, args[used]); err != nil {
					return "", err
				}
			}
		}
	}
	if given := len(args) - 1; used != given {
		return "", rules.Throw(formatError, "the format %s takes %s, not %d", c.quote(c.Env, args[0]), english.Plural(used, "value", ""), given)
	}
	return out.String(), nil
}

var (
	directiveStyles = [utf8.RuneSelf]style{'a': displayStyle, 'c': displayStyle, 's': writeStyle, 'v': printStyle, 'e': printStyle}
	directiveBases  = [utf8.RuneSelf]int{'b': 2, 'o': 8, 'x': 16}
)

func (c call) directive(out *strings.Builder, letter rune, v value.Value) error {
	switch base := directiveBases[letter]; {
	case v.IsSmall() && letter != 'c':
		var room [72]byte
		out.Write(strconv.AppendInt(room[:0], v.Int(), cmp.Or(base, 10)))
		return nil
	case base != 0 && !isInteger(v):
		return rules.Throw(formatError, "~%c needs an exact integer, not %s", letter, c.quote(c.Env, v))
	case base != 0:
		out.WriteString(ratOf(v).Num().Text(base))
		return nil
	case letter == 'c' && v.Kind() != value.KindChar:
		return rules.Throw(formatError, "~c needs a character, not %s", c.quote(c.Env, v))
	}
	text, err := c.text(v, directiveStyles[letter])
	if err == nil && c.Limit > 0 && int64(out.Len()+len(text)) > c.Limit/2 {
		return value.ErrMemory // a growing buffer is briefly there twice
	}
	out.WriteString(text)
	return err
}

// raise is the built-in error. It takes a message and some values, or a symbol that
// says who fails and then what format takes.
func raise(c call, args []value.Value) (value.Value, error) {
	const longest = 4000
	if len(args) > 1 && args[0].Kind() == value.KindSymbol && args[1].Kind() == value.KindString {
		message, err := c.formatted(args[1:])
		if err != nil {
			return value.Value{}, err
		}
		return fail(userError, "%s", value.Cut(args[0].Text()+": "+message, longest))
	}
	parts := []string{value.Preview(args[0], c.layout(displayStyle, nil), longest)}
	for _, v := range args[1:] {
		parts = append(parts, c.quote(c.Env, v))
	}
	return fail(userError, "%s", strings.Join(parts, " "))
}

// A run has to be the same each time, so its clock counts steps.
const stepsPerMillisecond = 100_000

func clock(c call, _ []value.Value) (value.Value, error) { return value.Small(c.Step), nil }

func elapsed(c call, args []value.Value) (value.Value, error) {
	ms := (c.Step - args[0].Int()) / stepsPerMillisecond
	c.Print(fmt.Sprintf("cpu time: %d real time: %d gc time: 0\n", ms, ms))
	return args[1], nil
}
