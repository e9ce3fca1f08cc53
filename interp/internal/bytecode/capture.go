package bytecode

import (
	"slices"

	"hbdbg/parser"
)

// A Storage is how a variable's slot is used.
type Storage uint8

// The kinds of storage.
const (
	Local  Storage = iota // each call that binds it saves and restores the slot
	Global                // it is declared once in the run, so any function can use the slot
	Boxed                 // like Local, but the slot holds a cell that closures share
)

// A Variable is a slot of the machine.
type Variable struct {
	*parser.Variable
	Storage Storage
	// Former is set for a variable that each round of a loop declares anew. It is the
	// slot that keeps its value from the round before, for a watch to compare with.
	Former int32
}

// An analysis decides the storage of a unit's lexical variables, and what each
// of its functions captures.
type analysis struct {
	*Program
	open     []*parser.Function         // from the unit inward
	owner    map[*parser.Variable]int32 // the index in open of the one that declares it
	captures map[*parser.Function][]int32
	repeats  int // how many loops and functions are open

	// outerStores are the variables that the unit assigns and does not declare.
	outerStores []int32
}

func (p *Program) analyse(unit *parser.Function) *analysis {
	a := &analysis{Program: p, owner: map[*parser.Variable]int32{}, captures: map[*parser.Function][]int32{}}
	if len(p.Funcs) == 0 {
		a.repeats = -1 // the program itself runs once
	}
	a.visit(unit)
	a.open, a.owner = nil, nil
	return a
}

func (a *analysis) visit(n parser.Node) {
	switch n := n.(type) {
	case *parser.Function:
		a.open, a.repeats = append(a.open, n), a.repeats+1
		a.declare(n.Params)
		a.visit(n.Body)
		a.open, a.repeats = a.open[:len(a.open)-1], a.repeats-1
		return
	case *parser.Loop:
		a.repeats++
		defer func() { a.repeats-- }()
	case *parser.Scope:
		a.declare(n.Vars)
	case *parser.Name:
		a.refer(n.Var)
	case *parser.Assign:
		a.refer(n.Var)
		a.noteStore(n.Var)
	}
	for _, child := range parser.Children(n) {
		a.visit(child)
	}
}

// declare may see a variable again, as a macro can put one tree in two places.
func (a *analysis) declare(variables []*parser.Variable) {
	for _, v := range variables {
		if !v.Lexical {
			continue
		}
		_, again := a.owner[v]
		a.owner[v] = int32(len(a.open) - 1)
		slot := a.slot(v)
		if storage := &a.Variables[slot].Storage; again {
			*storage = Boxed
		} else if a.repeats == 0 {
			*storage = Global
		}
	}
}

func (a *analysis) refer(v *parser.Variable) {
	if !v.Lexical {
		return
	}
	if v.Field != nil {
		v = v.Field.Of
	}
	slot := a.slot(v)
	storage := &a.Variables[slot].Storage
	owner, own := a.owner[v]
	// The storage of a variable that a debugger expression borrows is settled.
	if *storage == Global || !own && *storage == Local {
		return
	}
	for _, fn := range a.open[owner+1:] {
		*storage = Boxed
		if !slices.Contains(a.captures[fn], slot) {
			a.captures[fn] = append(a.captures[fn], slot)
		}
	}
}

func (a *analysis) noteStore(v *parser.Variable) {
	if !v.Lexical || v.Field != nil {
		return
	}
	slot := a.slot(v)
	_, own := a.owner[v]
	switch storage := a.Variables[slot].Storage; {
	case storage == Global && len(a.open) > 1:
		a.assignedGlobals = append(a.assignedGlobals, slot)
	case storage != Boxed && !own:
		a.outerStores = append(a.outerStores, slot)
	}
}
