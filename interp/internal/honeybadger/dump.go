package honeybadger

import (
	"strconv"
	"strings"

	"hbdbg/interp/internal/rules"
	"hbdbg/interp/internal/value"
	"hbdbg/parser"
	syntax "hbdbg/parser/honeybadger"
)

// functionText returns a function as the original prints it: a dump of its own
// syntax tree. The exact form, for comparing, loses no digits or quotes.
func functionText(env *rules.Env, v value.Value, exact bool) string {
	tree := env.Function(v)
	d := dumper{exact: exact}
	d.WriteString("fun " + paramNames(tree) + ": ")
	d.node(tree.Body)
	return d.String()
}

func paramNames(fn *parser.Function) string {
	names := make([]string, len(fn.Params))
	for i, param := range fn.Params {
		names[i] = param.Name
	}
	return strings.Join(names, ", ")
}

// In a pattern, $0 is the first operand, @1 the second one's bare string, and
// $* all of them. The original has no nodes for !=, >, <=, >= or negation, and
// some of its brackets do not match.
var patterns = [...]string{
	syntax.Add:          "Add($0, $1)",
	syntax.Subtract:     "Sub($0, $1)",
	syntax.Multiply:     "Mul($0, $1)",
	syntax.Divide:       "Div($0, $1)",
	syntax.Equal:        "Equal($0, $1)",
	syntax.NotEqual:     "Not(Equal($0, $1))",
	syntax.Less:         "Less($0, $1)",
	syntax.LessEqual:    "Or(Less($0, $1), Equal($0, $1))",
	syntax.Greater:      "And(Not(Less($0, $1)), Not(Equal($0, $1)))",
	syntax.GreaterEqual: "Not(Less($0, $1))",
	syntax.And:          "And($0, $1)",
	syntax.Or:           "Or($0, $1)",
	syntax.Negate:       "Sub(N 0, $0)",
	syntax.Not:          "Not($0)",
	syntax.Complement:   "Sub(Sub(N 0, $0), N 1)",
	syntax.Index:        "Get($1, $0)",
	syntax.Field:        "GetRec(@1, $0)",
	syntax.StoreIndex:   "@0[$1] <- $2",
	syntax.StoreField:   "@0[@1] <- $2",
	syntax.Array:        "List[$*]",
	syntax.Print:        "print($0)",
	syntax.Len:          "len($0)",
	syntax.ReadLine:     "readline()",
	syntax.ToInt:        "Cast($0Int",
	syntax.ToFloat:      "Cast($0Real",
	syntax.ToBool:       "Cast($0Bool",
	syntax.ToString:     "Cast($0String",
	syntax.ToArr:        "Cast($0Arr ",
	syntax.ToTop:        "Cast($0T",
	syntax.ToRecord:     "Cast($0Record",
}

// A chain of > or <= doubles in length at each link, so a dump is cut here.
const maxDump = 64 << 20

type dumper struct {
	strings.Builder
	exact bool
}

func (d *dumper) node(n parser.Node) {
	if d.Len() > maxDump {
		return
	}
	switch n := n.(type) {
	case nil:
		d.WriteString("()")
	case *parser.Literal:
		d.literal(n.Value)
	case *parser.Name:
		d.WriteString("Lookup " + n.Var.Name)
	case *parser.Assign:
		d.expand("Set ("+n.Var.Name+", $0)", n.Value)
	case *parser.Group:
		d.node(n.Inner)
	case *parser.Statement:
		d.node(n.Inner)
	case *parser.Block:
		d.WriteString("Sequence[")
		d.list(n.Body, "; ")
		d.WriteString("]")
	case *parser.If:
		d.expand("(If $0 then $1 else $2)", n.Guard, n.Then, n.Else)
	case *parser.Loop:
		if n.Init == nil {
			d.expand("While($0, $1)", n.Guard, n.Body)
		} else {
			d.expand("Sequence[$0; While($1, Sequence[$2; $3])]", n.Init, n.Guard, n.Body, n.Post)
		}
	case *parser.Function:
		d.expand("Lam("+paramNames(n)+", $0)", n.Body)
	case *parser.Call:
		d.expand("App($0, ", n.Callee)
		d.expand("$*)", n.Args...)
	case *parser.Try:
		d.try(n)
	case *parser.Apply:
		d.apply(n)
	}
}

func (d *dumper) literal(c parser.Constant) {
	switch c := c.(type) {
	case parser.Unit:
		d.WriteString("()")
	case parser.Bool:
		d.WriteString("B " + strconv.FormatBool(bool(c)))
	case parser.Int:
		d.WriteString("N " + strconv.FormatInt(int64(c), 10))
	case parser.Float:
		digits := 6
		if d.exact {
			digits = -1
		}
		d.WriteString("F " + floatText(float64(c), 'f', digits, ""))
	case parser.String:
		d.WriteString("String ")
		d.text(string(c))
	}
}

func (d *dumper) text(s string) {
	if d.exact {
		s = strconv.Quote(s)
	}
	d.WriteString(s)
}

func (d *dumper) try(n *parser.Try) {
	d.expand("Try ($0, [", n.Body)
	for i, catch := range n.Catches {
		d.separate(i, ", ")
		d.WriteString("catch ")
		d.text(catch.Name)
		d.expand(": $0", catch.Handler)
	}
	d.WriteString("])")
}

func (d *dumper) apply(n *parser.Apply) {
	switch op := n.Op.(type) {
	case syntax.Operator:
		d.expand(patterns[op], n.Args...)
	case syntax.Throw:
		d.text(op.Name)
		d.expand(": $0", n.Args...)
	case syntax.Dict:
		d.WriteString("Record[")
		for i, key := range op.Keys {
			d.separate(i, ", ")
			d.text(key)
			d.expand(" = $0", n.Args[i])
		}
		d.WriteString("]")
	}
}

func (d *dumper) separate(i int, separator string) {
	if i > 0 {
		d.WriteString(separator)
	}
}

func (d *dumper) list(nodes []parser.Node, separator string) {
	for i, n := range nodes {
		d.separate(i, separator)
		d.node(n)
	}
}

func (d *dumper) expand(pattern string, operands ...parser.Node) {
	for {
		i := strings.IndexAny(pattern, "$@")
		if i < 0 {
			d.WriteString(pattern)
			return
		}
		d.WriteString(pattern[:i])
		switch {
		case pattern[i+1] == '*':
			d.list(operands, ", ")
		case pattern[i] == '@':
			d.bare(operands[pattern[i+1]-'0'])
		default:
			d.node(operands[pattern[i+1]-'0'])
		}
		pattern = pattern[i+2:]
	}
}

// bare writes a name or a string without saying which it is.
func (d *dumper) bare(n parser.Node) {
	switch n := n.(type) {
	case *parser.Name:
		d.WriteString(n.Var.Name)
		return
	case *parser.Literal:
		if s, ok := n.Value.(parser.String); ok {
			d.text(string(s))
			return
		}
	}
	d.node(n)
}
