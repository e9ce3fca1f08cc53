package bytecode

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"hbdbg/interp/internal/value"
)

var opNames = [...]string{
	Nop: "nop", Const: "const", Load: "load", Store: "store", Apply: "apply",
	Jump: "jump", JumpIfFalse: "jumpiffalse", JumpIfTrue: "jumpiftrue",
	Callable: "callable", Call: "call", TailCall: "tailcall", Return: "return",
	Declare: "declare", End: "end", Box: "box", LoadCell: "loadcell", StoreCell: "storecell", Closure: "closure",
}

// String returns the operation as Disassemble writes it.
func (op Op) String() string {
	if int(op) < len(opNames) && opNames[op] != "" {
		return opNames[op]
	}
	return "op" + strconv.Itoa(int(op))
}

// Disassemble lists the plain instructions of a function. One that begins a step
// has its line before it, with a * if it begins a statement too. Operands are
// r0, r1 and so on.
func (p *Program) Disassemble(index int) string {
	var out strings.Builder
	fn := p.Funcs[index]
	fmt.Fprintf(&out, "%s, binding [%s]\n", p.FuncName(index), p.variableNames(fn.Locals))
	for pc := fn.Entry; pc < fn.End; pc++ {
		in := p.Code[pc]
		line := fmt.Sprintf("%-9s%4d  %-12s%s", p.stepMark(fn, in), pc, in.Op, p.operandsOf(in))
		out.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	for _, h := range fn.Handlers {
		fmt.Fprintf(&out, "catch %s from %d to %d at %d\n", h.Name, h.Start, h.End-1, h.Target)
	}
	return out.String()
}

// FuncName names a function in a listing.
func (p *Program) FuncName(index int) string {
	if index == 0 {
		return "program"
	}
	return fmt.Sprintf("%s#%d", cmp.Or(p.Funcs[index].Tree.Name, "anonymous"), index)
}

func (p *Program) variableNames(slots []int32) string {
	var names []string
	for _, slot := range slots {
		names = append(names, p.VariableName(slot))
	}
	return strings.Join(names, " ")
}

// VariableName names a variable in a listing.
func (p *Program) VariableName(slot int32) string {
	v := p.Variables[slot]
	if v.Hidden {
		return fmt.Sprintf("%s#%d", v.Name, slot)
	}
	return v.Name
}

// ConstantText writes a constant in a listing.
func (p *Program) ConstantText(v value.Value) string {
	switch v.Kind() {
	case value.KindUnit:
		return "unit"
	case value.KindBool:
		return strconv.FormatBool(v.Bool())
	case value.KindInt:
		return strconv.FormatInt(v.Int(), 10)
	case value.KindFloat:
		return fmt.Sprintf("%gf", v.Float())
	case value.KindFunction:
		return p.FuncName(v.Function())
	case value.KindString:
		return strconv.Quote(v.Text())
	case value.KindExact:
		return v.Digits()
	case value.KindEmpty:
		return "empty"
	}
	return "'" + v.Text()
}

func (p *Program) stepMark(fn *Func, in Instr) string {
	if !in.Starts {
		return ""
	}
	mark := fmt.Sprint("line ", fn.Source.LineAt(p.Points.Offset(in.Point)))
	if p.Points.Begins(in.Point) {
		mark += "*"
	}
	return mark
}

func (p *Program) operandsOf(in Instr) string {
	switch in.Op {
	case Const:
		return fmt.Sprintf("r%d, %s", in.Slot, p.ConstantText(p.Constants[in.Arg]))
	case Load, Store, LoadCell, StoreCell:
		return fmt.Sprintf("r%d, %s", in.Slot, p.VariableName(in.Arg))
	case Declare, Box:
		return p.VariableName(in.Arg)
	case Apply:
		return fmt.Sprintf("r%d, %s of %d", in.Slot, p.Primitives[in.Arg].Op, in.Count)
	case Jump:
		return fmt.Sprint(in.Arg)
	case JumpIfFalse, JumpIfTrue:
		return fmt.Sprintf("r%d, %d", in.Slot, in.Arg)
	case Callable, Call, TailCall:
		return fmt.Sprintf("r%d with %d", in.Slot, in.Count)
	case Return, End:
		return fmt.Sprintf("r%d", in.Slot)
	case Closure:
		return fmt.Sprintf("r%d, %s", in.Slot, p.FuncName(int(in.Arg)))
	}
	return ""
}
