package machine

import (
	"slices"
	"strings"

	"hbdbg/interp/internal/bytecode"
	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
)

// describeApply completes the act of a primitive, by its rules.Flow and its events.
func (m *State) describeApply(a *Act, p *bytecode.Primitive, args []value.Value, events []Event) {
	a.Moves = movesOf(events, a.First, args)
	a.ByShape = goesByShape(p)
	a.Copies = p.Copies
	a.Implicit = p.Implicit
	a.Prints = slices.ContainsFunc(events, func(e Event) bool { return e.Kind == Printed })
	last := len(args) - 1
	if last < 0 && !p.Flow.Builds() {
		return
	}
	switch p.Flow {
	case rules.FlowPass, rules.FlowBegin:
		a.pass(0, args)
	case rules.FlowLast:
		a.pass(last, args)
	case rules.FlowKeyed:
		a.Keyed = true
	case rules.FlowIndex:
		if p.Spreads {
			args = args[0].Object().Items()
		}
		if container, key, ok := m.itemAt(args); ok {
			a.read(container, key)
		}
	case rules.FlowFirst, rules.FlowRest:
		if a.ByShape = args[last].Is(value.KindPair); a.ByShape {
			a.read(args[last], value.Key{Index: int(p.Flow - rules.FlowFirst)})
		}
	case rules.FlowNext:
		a.next(args[0], args[1])
	case rules.FlowCollect:
		a.Collects = true
		a.Count = 0 // what it has gathered is no value of the program's
	case rules.FlowMember, rules.FlowPart:
		a.Unpacks = p.Flow == rules.FlowPart
		a.read(args[0], value.Key{Index: p.Member.Item})
	case rules.FlowRemoved:
		if len(events) > 0 && value.Same(events[0].Old, a.Value) {
			a.read(events[0].Change.Container, events[0].Change.Key)
		}
	case rules.FlowArray, rules.FlowPair, rules.FlowList, rules.FlowEntries, rules.FlowFields:
		m.describeBuild(a, p, args)
	}
}

func goesByShape(p *bytecode.Primitive) bool {
	switch p.Flow {
	case rules.FlowAll, rules.FlowKeyed, rules.FlowUpdate:
		return false
	}
	return !p.Flow.Builds()
}

// operatorOfUpdate returns the + of a +=, and "" for anything but an update.
func operatorOfUpdate(p *bytecode.Primitive) string {
	if p.Flow != rules.FlowUpdate {
		return ""
	}
	return strings.TrimSuffix(p.Op.String(), "=")
}

// next leaves the cursor out of a loop's operands, as it is no value of the program's.
func (a *Act) next(sequence, cursor value.Value) {
	a.Count = 1
	if cursor.Is(value.KindPair) {
		a.read(cursor, value.Key{Index: 0})
	} else if !sequence.Is(value.KindString) {
		a.Count = 0 // a count says only how often the loop runs
	}
}

func (a *Act) pass(n int, args []value.Value) {
	if value.Same(args[n], a.Value) {
		a.Kind = ActPass
		a.Source = a.First + n
	}
}

func (a *Act) read(container value.Value, key value.Key) {
	a.Kind = ActRead
	a.Place = ItemPlace(container, key)
}

// itemAt returns where the item of args[0] under args[1] is kept, if there is one.
func (m *State) itemAt(args []value.Value) (holder value.Value, key value.Key, ok bool) {
	container := args[0]
	if len(args) < 2 || !container.IsContainer() {
		return holder, key, false
	}
	if key, ok = m.Language.Key(&m.Env, container, args[1]); !ok {
		return holder, key, false
	}
	if items, special := m.Language.(rules.Inspector); special && items.Get(container, key).IsNone() {
		return holder, key, false
	} else if special {
		container, key = items.Holder(container, key)
	}
	return container, key, !container.Object().Get(key).IsNone()
}

func (m *State) describeBuild(a *Act, p *bytecode.Primitive, args []value.Value) {
	a.Kind = ActBuild
	a.Moves = nil
	a.Chains = p.Flow == rules.FlowPair
	made := a.Value
	for n := range args {
		var key value.Key
		switch p.Flow {
		case rules.FlowArray, rules.FlowPair:
			key.Index = len(made.Object().Items()) - len(args) + n
		case rules.FlowFields:
			key = value.Key{Name: p.Fields[n], Named: true}
		case rules.FlowEntries:
			if n%2 == 0 {
				continue
			}
			key, _ = m.Language.Key(&m.Env, made, args[n-1])
		}
		a.Moves = append(a.Moves, Move{Kind: ItemAdded, Place: ItemPlace(made, key), Source: a.First + n})
		if p.Flow == rules.FlowList {
			made = made.Rest()
		}
	}
}
