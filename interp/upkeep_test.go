package interp_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"hbdbg/interp"
)

// An upkeep is a kept Reach of the variable root, which is put through all that it can miss.
type upkeep struct {
	*testing.T
	m          *machine
	file       string
	random     *rand.Rand
	root       interp.Place
	reach      interp.Reach
	savepoints []*interp.Savepoint
}

// newUpkeep runs a program up to its print, and makes a savepoint there.
func newUpkeep(t *testing.T, file, text string, r *rand.Rand) *upkeep {
	u := &upkeep{T: t, m: openAt(t, file, text, "print"), file: file, random: r}
	u.root = u.m.variable(t, "root").Place
	u.save()
	return u
}

func TestKeptReachMissesNothing(t *testing.T) {
	forTangles(t, func(t *testing.T, file, text string, r *rand.Rand) {
		u := newUpkeep(t, file, text, r)
		u.m.runTo(u.m.Step() + r.Int64N(200))
		u.m.Keep(&u.reach)
		actions := []func(){u.runUnheard, u.runUnheard, u.runHeard, u.save, u.save, u.rollBack, u.edit, u.check}
		for range 60 {
			pick(r, actions)()
		}
		u.check()
	})
}

// Each of these has a root that shares storage with another array.
func TestKeptReachFollowsJoins(t *testing.T) {
	const start = "{ a = [1]; b = 0; c = 0; pad = []; for (i = 0; i < 80; i = i + 1) pad = pad + [0]; "
	for name, text := range map[string]string{
		"an item is replaced before a join": "root = pad + [[1]]; print(0); root[80] = 0; root = root + [0] }",
		"a replay fills the same room":      "root = pad + [0]; print(0); root = root + [[1]]; root = root + [[2]] }",
		"a copy is made of a shared array":  "root = pad + [[1]]; b = root; print(0); root[80] = [2]; root = root + [0]; root = [] + root }",
		"an inner array grows":              "root = [pad + [0]]; print(0); root[0] = root[0] + [[1]]; root[0] = root[0] + [[2]] }",
		"the old array stays too":           "root = [0]; b = pad + [0]; print(0); c = [b, b]; root[0] = c; c[0] = b + [[1]] }",
	} {
		t.Run(name, func(t *testing.T) {
			u := newUpkeep(t, "t.hnb", start+text, rand.New(rand.NewPCG(1, 1)))
			u.m.Keep(&u.reach)
			for range 2 {
				u.m.Run(unlimited)
				u.checkHasAll()
				u.rollBack()
				u.checkHasAll()
			}
		})
	}
}

func (u *upkeep) catchUp() { u.m.CatchUp(&u.reach, u.m.Read(u.root), nil) }

func (u *upkeep) runUnheard() {
	u.m.SetTraps(interp.Traps{})
	u.m.Run(interp.Limits{Steps: 1 + u.random.Int64N(60)})
}

func (u *upkeep) runHeard() {
	u.catchUp()
	u.m.SetTraps(interp.Traps{Places: []interp.Place{u.root}, Reaches: []*interp.Reach{&u.reach}})
	for n := u.random.IntN(8); n > 0 && !u.m.over(); n-- {
		u.m.Run(interp.Limits{Steps: 20})
		for _, e := range u.m.Events() {
			if e.Kind&interp.ItemChanges != 0 {
				u.reach.Follow(&e)
			}
		}
		u.reach.Reroot(u.m.Read(u.root))
	}
}

func (u *upkeep) save() { u.savepoints = append(u.savepoints, u.m.Save()) }

func (u *upkeep) rollBack() {
	n := max(0, len(u.savepoints)-1-u.random.IntN(3))
	u.m.RollBack(u.savepoints[n])
	u.savepoints = u.savepoints[:n+1]
	u.catchUp()
}

// edit runs some of the program's kind of statements, and then stores a container.
func (u *upkeep) edit() {
	m := u.m
	if m.over() || m.Depth() > 1 {
		return
	}
	u.catchUp()
	m.SetTraps(interp.Traps{})
	var statements []*interp.Expr
	for range u.random.IntN(3) {
		text := strings.TrimLeft(tangleStatement(u.random, u.file), "; \n")
		if e, err := m.Compile(text, m.Frame(0).Site); err == nil {
			statements = append(statements, e)
		}
	}
	want := m.Read(u.root).Copy()
	m.AwaitEdit(&u.reach)
	edit := m.BeginEdit()
	for _, e := range statements {
		if _, err := edit.Evaluate(e, 0, unlimited); err != nil {
			edit.Cancel()
			return
		}
	}
	to, from := m.variable(u.T, pick(u.random, tangleNames)), m.variable(u.T, pick(u.random, tangleNames))
	if key, _ := to.Value.At(0); to.Value.Accepts(key) {
		edit.Set(to.Value, key, from.Value)
	} else {
		edit.Assign(to.Place, to.Value)
	}
	if got, _ := m.BeforeEdit(&u.reach); !got.Alike(want) {
		u.Fatalf("before the edit root was %s, and not %s", want.Text(width), got.Text(width))
	}
}

func (u *upkeep) checkHasAll() {
	u.catchUp()
	for _, container := range search(u.m.Read(u.root), map[interp.Place]interp.Value{}) {
		canChange := container.Type() != "list" || u.file != "t.honu"
		if canChange && !u.reach.Has(container) {
			u.Fatalf("at step %d, %s is missing", u.m.Step(), container.Text(width))
		}
	}
}

func (u *upkeep) check() {
	u.checkHasAll()
	if !u.m.over() && u.random.IntN(3) == 0 {
		checkPath(u.T, &u.reach, u.m.Read(u.root), u.m.variable(u.T, pick(u.random, tangleNames[1:])).Value)
	}
}

func TestCatchUpCanBeGivenUp(t *testing.T) {
	m := openAt(t, "t.hnb", "{ root = []; for (i = 0; i < 10000; i = i + 1) root = root + [[i]]; print(0) }", "print")
	root := m.variable(t, "root").Value
	_, last := root.At(root.Len() - 1)
	var reach interp.Reach
	m.Keep(&reach)
	if m.CatchUp(&reach, root, func() bool { return true }) || !reach.Empty() {
		t.Fatal("it did not give up")
	}
	if !m.CatchUp(&reach, root, nil) || !reach.Has(last) {
		t.Fatal("it did not start again")
	}
}
