package expand

import (
	"hbdbg/parser"
	"hbdbg/parser/honu/internal/read"
)

// Features are what a program's text shows signs of. They decide how to read the two
// forms that have another meaning in a program without them.
type Features struct {
	Classes bool // `a -> f(x)` in a macro's use calls a method
	Values  bool // in `fold a = 0, b = 0, x in s`, b is carried and does not count
}

// Features returns those of the source, and of the program that it is evaluated in.
func (x *Expander) Features() Features {
	if x.features == nil {
		x.features = new(Features)
		x.features.add(x.Source)
		if x.Host != nil {
			x.features.add(x.Host)
		}
	}
	return *x.features
}

func (f *Features) add(src *parser.Source) {
	previous := ""
	for t := range read.Macros.Tokens(src.Text, 0) {
		if t.Kind == read.Comment {
			continue
		}
		f.Classes = f.Classes || previous == "class" && t.Kind == read.Name
		f.Values = f.Values || previous == "values" && t.Text == "("
		previous = t.Text
	}
}
