package reference

import (
	"maps"
	"slices"
	"strings"
)

// selectFrame selects a frame of the program's own code, mostly the innermost,
// and returns its level.
func (tr *trial) selectFrame() int {
	frames := tr.state().frames
	level := len(frames) - 1
	if tr.oneIn(3) {
		level = tr.random.IntN(len(frames))
	}
	for frames[level].builtin || frames[level].function == "box" {
		level--
	}
	if n := len(frames) - 1 - level; n != tr.session.Selected() {
		tr.typed("frame %d", n)
		tr.must(tr.session.Select(tr.Context(), n))
	}
	return level
}

// namesAt returns the variables of a frame that the rules give one meaning.
// That leaves out a loop's variable as a closure sees it, which could stand for
// one round or for all.
func (tr *trial) namesAt(level int) []string {
	f := tr.state().frames[level]
	return slices.DeleteFunc(slices.Sorted(maps.Keys(f.names)), func(name string) bool {
		v := f.names[name]
		return v.call != f.call && tr.state().variables[v].captured && tr.isRedeclared(v)
	})
}

func (tr *trial) isRedeclared(v variable) bool {
	return slices.ContainsFunc(tr.recording.states, func(s *state) bool { return s.variables[v].round > 1 })
}

// chooseTarget picks a target that suits the caller.
func (tr *trial) chooseTarget(level int, suits func(target) bool) (target, bool) {
	const attempts = 20
	names := tr.namesAt(level)
	if len(names) == 0 {
		return target{}, false
	}
	// Declared names are few, and have the most rules.
	for _, name := range slices.Clone(names) {
		if strings.Contains(name, "_") {
			names = append(names, name, name)
		}
	}
	for range attempts {
		t := tr.randomTarget(level, names)
		if suits(t) {
			return t, true
		}
	}
	return target{}, false
}

func (tr *trial) randomTarget(level int, names []string) target {
	s := tr.state()
	f := s.frames[level]
	name := pick(tr.random, names)
	t := target{text: name, name: name, variable: f.names[name]}
	for v := tr.valueOf(t); v != nil && len(v.items) > 0 && tr.oneIn(2); v = tr.valueOf(t) {
		label := pick(tr.random, v.items).label
		text := label
		if keys := keysFor(t, v, names); len(keys) > 0 && tr.oneIn(2) {
			key := pick(tr.random, keys)
			label = s.read(f.call, key).asLabel()
			text = "[" + key + "]"
		}
		t.path = append(t.path, label)
		t.text += text
	}
	return t
}

// keysFor returns the variables that can index the container that t leads to.
func keysFor(t target, container *value, names []string) []string {
	switch {
	case t.name[0] == 'd' && len(t.path) == 0:
		return startingWith("k", names)
	case container.items[0].label == "[0]":
		return startingWith("i", names)
	}
	return nil
}

func (tr *trial) valueOf(t target) *value {
	return tr.state().variables[t.variable].value.at(t.path...)
}

// chooseCondition picks a condition on one of some operands, or none.
func (tr *trial) chooseCondition(operands []string) condition {
	if len(operands) == 0 {
		return condition{}
	}
	bounds := []int{0, 1, firstLiteral, firstCounted, firstCounted + 5}
	return condition{operand: pick(tr.random, operands), above: tr.oneIn(2), bound: pick(tr.random, bounds)}
}
