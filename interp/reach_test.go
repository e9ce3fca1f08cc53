package interp_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"hbdbg/interp"
)

// search adds every container within v to found, under its contents.
func search(v interp.Value, found map[interp.Place]interp.Value) map[interp.Place]interp.Value {
	contents, ok := v.Contents()
	if _, seen := found[contents]; !ok || seen {
		return found
	}
	found[contents] = v
	for n := range v.Len() {
		_, item := v.At(n)
		search(item, found)
	}
	return found
}

// tangles are the pieces of programs that link and unlink the containers in root, a, b
// and c. They have made them all when they come to their print.
var tangles = map[string]struct {
	start, end string
	statements []string // X and Y stand for variables
}{
	"t.hnb": {
		"{ pad = []; for (i = 0; i < 80; i = i + 1) pad = pad + [0]; root = [0, 0]; a = [0, 0]; b = pad + [0]; c = [0, 0]; print(0)", "}",
		[]string{"; X[0] = Y", "; X[1] = Y", "; X[0] = 0", "; X[1] = 1", "; X = [Y, 0]", "; X = Y", "; X = X + [Y]", "; X = X + [0]",
			"; X = X + [[0, 0]]", "; X = [] + X", "; X[len(X) - 1] = [Y, 0]", "; X[0] = pad + [Y]", "; { X[len(X) - 1] = 0; X = X + [Y] }",
			"; X = pad + [Y]", `; X[1] = {"k" : Y}`, `; try { X[1]["j"] = Y } catch "TypeException": 0`, `; try { X[0] = X[0] + [Y] } catch "TypeException": 0`},
	},
	"t.bud": {
		"root := []\na := []\nb := []\nc := []\nprint(0)", "",
		[]string{"\nX.push(Y)", "\nX.push_front(Y)", "\nX.pop()", "\nX.pop_front()", "\nX.push(1)", "\nX := [Y]", "\nX := Y", "\nX.push({1: Y})"},
	},
	"t.honu": {
		"#lang honu\nstruct node { l, r }\nvar root = []; var a = node(0, 0); var b = node(0, 0); var c = node(0, 0); print(0)", "",
		[]string{"; a.l = Y", "; b.l = Y", "; c.r = [1, Y]", "; a.l = 0", "; b.l = 0", "; c.r = 0", "; root = b :: root", "; root = [a, c]",
			"; root = if (empty?(root)) root else rest(root)", "; a = node(Y, 0)", "; b = c", "; c = node(0, 0)"},
	},
}

var tangleNames = []string{"root", "a", "b", "c"}

func tangleStatement(r *rand.Rand, file string) string {
	variables := strings.NewReplacer("X", pick(r, tangleNames), "Y", pick(r, tangleNames))
	return variables.Replace(pick(r, tangles[file].statements))
}

// tangle returns such a program, at random.
func tangle(r *rand.Rand, file string) string {
	text := tangles[file].start
	for range 60 {
		text += tangleStatement(r, file)
	}
	return text + tangles[file].end
}

// forTangles checks a property on such programs in each language.
func forTangles(t *testing.T, check func(t *testing.T, file, text string, r *rand.Rand)) {
	t.Parallel()
	for file := range emptyPrograms {
		for seed := range uint64(40 * *scale) {
			r := rand.New(rand.NewPCG(seed, 1))
			text := tangle(r, file)
			if !t.Run(fmt.Sprint(file, "/", seed), func(t *testing.T) { check(t, file, text, r) }) {
				t.Fatalf("the program:\n%s", text)
			}
		}
	}
}

func TestReachAgreesWithASearch(t *testing.T) { forTangles(t, followRoot) }

// followRoot keeps up a Reach on one machine, while another hears every change.
func followRoot(t *testing.T, file, text string, r *rand.Rand) {
	m, all := openAt(t, file, text, "print"), openAt(t, file, text, "print")
	root := m.variable(t, "root").Place
	var reach interp.Reach
	reach.Reset(m.Read(root))
	m.SetTraps(interp.Traps{Places: []interp.Place{root}, Reaches: []*interp.Reach{&reach}})
	all.SetTraps(interp.Traps{Places: []interp.Place{root}, Kinds: interp.ItemChanges})
	for !all.over() {
		all.Run(unlimited)
		within := search(all.Read(root), map[interp.Place]interp.Value{})
		m.runTo(all.Step())
		if m.Step() != all.Step() {
			t.Fatalf("a stop at step %d, where nothing changed", m.Step())
		}
		for _, e := range all.Events() {
			if _, wanted := within[e.Place.Contents()]; wanted && len(m.Events()) == 0 {
				t.Fatalf("step %d is not heard: %s", e.Step, all.describeEvent(e))
			}
		}
		for _, e := range m.Events() {
			if e.Kind == interp.VariableSet {
				reach.Reroot(e.New)
			} else {
				reach.Follow(&e)
			}
		}
		// PathTo can mend a Reach, which would hide a fault in keeping it up.
		if !m.over() && r.IntN(4) == 0 {
			checkPath(t, &reach, m.Read(root), m.variable(t, pick(r, []string{"a", "b", "c"})).Value)
		}
	}
	if e := m.Exception(); e != nil {
		t.Fatal(e)
	}
}

func checkPath(t *testing.T, reach *interp.Reach, root, goal interp.Value) {
	contents, _ := goal.Contents()
	_, want := search(root, map[interp.Place]interp.Value{})[contents]
	if leads := reach.LeadsTo(goal); leads != want {
		t.Fatalf("%s leads to %s: %v", root.Text(width), goal.Text(width), leads)
	}
	path, found := reach.PathTo(goal)
	if found != want {
		t.Fatalf("a path from %s to %s is found: %v", root.Text(width), goal.Text(width), found)
	}
	at := root
	for _, step := range path {
		if !step.Container.Same(at) {
			t.Fatalf("the path has %s for %s", step.Container.Text(width), at.Text(width))
		}
		at = at.Get(step.Key)
	}
	if found && !at.Same(goal) {
		t.Fatalf("the path to %s leads to %s", goal.Text(width), at.Text(width))
	}
}
