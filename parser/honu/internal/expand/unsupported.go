package expand

import (
	"slices"
	"strings"

	"hbdbg/parser/honu/internal/read"
)

// The features that are left out, by their reason.
const (
	needsRacket = "require racket phase primitive_macro syntax withSyntax"
	leftOut     = "match time hash random regexp withInputFromFile"
)

// Whether these are left out is decided when names are looked up, and not as they
// are read: programs use them for variables, which may be defined further down.
const leftOutNames = "inLines currentMilliseconds commandLineArguments time_apply find_files val quote"

// IsLeftOut reports whether a name that nothing binds is one of the original's.
func IsLeftOut(name string) bool { return slices.Contains(strings.Fields(leftOutNames), name) }

// IsUnsupported reports whether b is a feature that is left out.
func (b *Binding) IsUnsupported() bool { return b.form == formUnsupported }

// Refusal says that a feature is left out, and why.
func Refusal(feature string) (message, hint string) {
	hint = "it needs Racket, which hbdbg does not have"
	if slices.Contains(strings.Fields(leftOut), feature) || IsLeftOut(feature) {
		hint = "hbdbg leaves this part of Honu out"
	} else if feature == "syntax" || feature == "withSyntax" {
		feature, hint = feature+"` outside a `macro` or an `operator", "a template is the whole body of a macro: `{ syntax(…) }`"
	}
	return "`" + feature + "` is unsupported", hint
}

func (x *Expander) unsupported(t term, feature string) {
	message, hint := Refusal(feature)
	x.fail(t.Span, message, hint)
}

// canFollowVariable tells `time + 1` from `time f()`, and `new(1)` from `new C(1)`.
func (x *Expander) canFollowVariable(t term) bool {
	switch t.Kind {
	case read.Name:
		return x.infixOperator(t) != nil || !x.startsOperand(t)
	case read.Number, read.String, read.Braces:
		return false
	}
	return true
}
