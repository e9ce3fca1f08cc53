package expand

import (
	"slices"
	"strings"

	"hbdbg/parser/honu/internal/read"
)

// The features that are left out, by their reason.
const (
	needsRacket = "require racket phase primitive_macro syntax withSyntax"
	leftOut     = "class new -> match values time hash random regexp readLine withInputFromFile"
)

// IsUnsupported reports whether b is a feature that is left out.
func (b *Binding) IsUnsupported() bool { return b.form == formUnsupported }

// Refusal says that a feature is left out, and why.
func Refusal(feature string) (message, hint string) {
	hint = "it needs Racket, which hbdbg does not have"
	if slices.Contains(strings.Fields(leftOut), feature) {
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
