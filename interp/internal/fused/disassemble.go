package fused

import (
	"fmt"
	"strings"
)

// Disassemble lists the fused code of a function, translating it if need be. Each
// group is headed by the plain addresses that it stands for, which also name it
// in jumps. An instruction that has left the fast loop says how often.
func (c *Code) Disassemble(index int) string {
	if c.groups[index] == nil {
		c.translate(index)
	}
	l := listing{Code: c, names: c.registerNames()}
	var out strings.Builder
	fmt.Fprintln(&out, c.m.Program.FuncName(index))
	for _, g := range c.groups[index] {
		head := fmt.Sprintf("%d-%d", g.start, g.end-1)
		ahead := fmt.Sprint(g.code[0].ahead, " ahead")
		for i := range g.code {
			in := g.code[i]
			if i == 0 {
				in.op = g.op
			}
			line := fmt.Sprintf("%-8s%-10s%s%s", head, ahead, l.describe(&in), exits(&in))
			fmt.Fprintln(&out, strings.TrimRight(line, " "))
			head, ahead = "", ""
		}
	}
	return out.String()
}

func (c *Code) registerNames() map[*register]string {
	names := map[*register]string{}
	for slot := range c.m.Variables {
		names[&c.m.Variables[slot]] = c.m.Program.VariableName(int32(slot))
	}
	for slot := range c.m.Operands {
		names[&c.m.Operands[slot]] = fmt.Sprint("r", slot)
	}
	return names
}

type listing struct {
	*Code
	names map[*register]string
}

func (l listing) list(registers ...*register) string {
	var texts []string
	for _, r := range registers {
		text, named := l.names[r]
		if !named {
			text = l.m.Program.ConstantText(r.Value)
		}
		texts = append(texts, text)
	}
	return strings.Join(texts, ", ")
}

func (l listing) describe(in *instr) string {
	name := opcodes[in.op].name
	if in.negate && !in.op.endsRun() {
		name = "not" + name
	}
	text := fmt.Sprintf("%-11s%s", name, l.operands(in))
	switch {
	case in.op.endsRun() && !in.op.calls() && in.op != opReturn:
		if in.dst != nil {
			text += " -> " + l.list(in.dst)
		}
		text += fmt.Sprintf(" then %d else %d", in.target.start, in.next.start)
	case in.dst != nil && in.op != opPlain:
		text = strings.TrimSpace(text) + " -> " + l.list(in.dst)
	}
	return text
}

func (l listing) operands(in *instr) string {
	p := l.m.Program
	switch {
	case in.op == opPlain:
		return p.Code[in.pc].Op.String()
	case in.op == opClear:
		return l.list(in.args...)
	case in.op == opSetCell:
		return l.list(in.b, in.a)
	case in.op == opAppend || in.op == opAppendText:
		return l.list(in.a, in.b)
	case in.op == opApply:
		return fmt.Sprintf("%s(%s)", p.Primitives[p.Code[in.pc].Arg].Op, l.list(in.args...))
	case in.op.calls():
		return fmt.Sprintf("%s(%s)", l.list(in.a), l.list(in.args...))
	case in.op.isPrimitive() && len(in.args) == 2:
		return l.list(in.a, in.b)
	case in.op.isPrimitive():
		return l.list(in.args...)
	case in.a != nil:
		return l.list(in.a)
	}
	return ""
}

func exits(in *instr) string {
	if in.slowPaths == 0 && in.fallbacks == 0 {
		return ""
	}
	return fmt.Sprintf("  (%d slow, %d fell back)", in.slowPaths, in.fallbacks)
}
