package typed

import (
	"fmt"
	"slices"
	"strings"

	"hbdbg/parser/honu/op"
	"hbdbg/parser/internal/front"
)

type kind uint8

const (
	kindObj kind = iota
	kindSimple
	kindFunction
	kindGeneric
	kindParameter // of a generic; its address is its identity
)

// A typ is a static type. It is never changed once it is parsed.
type typ struct {
	kind   kind
	name   string   // unless it has a result
	shape  op.Shape // of what a run-time check can look at
	params []*typ
	result *typ
	index  int // of a kindParameter in the list that declares it
}

var (
	objType    = &typ{kind: kindObj, name: "obj"}
	boolType   = &typ{kind: kindSimple, name: "bool", shape: op.ShapeBool}
	intType    = &typ{kind: kindSimple, name: "int", shape: op.ShapeInt}
	realType   = &typ{kind: kindSimple, name: "real", shape: op.ShapeReal}
	stringType = &typ{kind: kindSimple, name: "string", shape: op.ShapeString}

	namedTypes = map[string]*typ{"obj": objType, "bool": boolType, "int": intType, "real": realType, "string": stringType}
)

func functionType(params []*typ, result *typ) *typ {
	return &typ{kind: kindFunction, shape: op.ShapeFunction, params: params, result: result}
}

func genericType(params []*typ, result *typ) *typ {
	return &typ{kind: kindGeneric, shape: op.ShapeGeneric, params: params, result: result}
}

// check returns the operation that tests whether a value has the shape of t.
func (t *typ) check(purpose string) op.Check {
	return op.Check{Shape: t.shape, Count: len(t.params), Type: t.String(), Purpose: purpose}
}

// longestType is about how many bytes of a type a message shows.
const longestType = 120

func (t *typ) String() string {
	var text strings.Builder
	if !t.write(&text) {
		text.WriteString("…")
	}
	return text.String()
}

// write reports whether there was room for all of t.
func (t *typ) write(text *strings.Builder) bool {
	if text.Len() > longestType {
		return false
	}
	if t.result == nil {
		text.WriteString(t.name)
		return true
	}
	text.WriteString("(")
	for _, param := range t.params {
		if !param.write(text) {
			return false
		}
		text.WriteString(" ")
	}
	if t.kind == kindGeneric {
		text.WriteString(">")
	}
	text.WriteString("-> ")
	whole := t.result.write(text)
	if whole {
		text.WriteString(")")
	}
	return whole
}

// maxInstanceSize bounds the types that a program's instantiations make in all.
const maxInstanceSize = 2_000_000

// instance returns the result of a generic type, with args for its parameters.
func (c *checker) instance(generic *typ, args []*typ) *typ {
	done := map[*typ]*typ{}
	for i, param := range generic.params {
		done[param] = args[i]
	}
	result := generic.result.replaced(done)
	c.instanceSize += len(done)
	if c.instanceSize > maxInstanceSize {
		c.Halt(c.at, fmt.Sprintf("instantiating generics makes more than the limit of %d types", maxInstanceSize), "")
		front.Bail()
	}
	return result
}

func (t *typ) replaced(done map[*typ]*typ) *typ {
	if known := done[t]; known != nil {
		return known
	}
	if t.result == nil {
		return t
	}
	fresh := *t
	fresh.params = slices.Clone(t.params)
	for i, param := range t.params {
		if t.kind == kindGeneric { // a new binder captures nothing
			done[param] = &typ{kind: kindParameter, name: param.name}
		}
		fresh.params[i] = param.replaced(done)
	}
	fresh.result = t.result.replaced(done)
	done[t] = &fresh
	return &fresh
}

// A fit is how well a value of one type can stand for another.
type fit uint8

const (
	fitsAlways fit = iota
	fitsIfChecked
	fitsNever
)

func worse(a, b fit) fit {
	if a == fitsAlways || b == fitsNever {
		return b
	}
	return a
}

type fitKey struct{ from, to *typ }

// fits remembers its answers, as instances share their parts many times over.
func (c *checker) fits(from, to *typ) fit {
	switch {
	case from == to || to == objType || from == intType && to == realType:
		return fitsAlways
	case from == objType:
		return fitsIfChecked
	case from.kind != to.kind || from.result == nil || len(from.params) != len(to.params):
		return fitsNever
	}
	worst, known := c.fitted[fitKey{from, to}]
	if known {
		return worst
	}
	if from.kind == kindGeneric {
		worst = c.fits(c.instance(from, to.params), to.result)
	} else {
		worst = c.fits(from.result, to.result)
		for i, param := range to.params {
			worst = worse(worst, c.fits(param, from.params[i]))
		}
	}
	c.fitted[fitKey{from, to}] = worst
	return worst
}
