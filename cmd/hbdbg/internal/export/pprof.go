package export

import (
	"compress/gzip"
	"io"

	"github.com/google/pprof/profile"

	"hbdbg/interp"
)

// cutName is that of the function that stands for the callers of a Sample that is Cut.
const cutName = "[other callers]"

// Pprof writes the steps of the program at path as a pprof profile.
func Pprof(w io.Writer, p *interp.Profile, path string) error {
	steps := &profile.ValueType{Type: "steps", Unit: "count"}
	b := pprofBuilder{
		Profile: profile.Profile{
			SampleType: []*profile.ValueType{steps},
			PeriodType: steps,
			Period:     1,
			// The mapping tells pprof that there is no binary to look for symbols in.
			Mapping: []*profile.Mapping{{ID: 1, File: path, HasFunctions: true, HasFilenames: true, HasLineNumbers: true}},
		},
		locations: map[interp.StackLocation]*profile.Location{},
	}
	for i, name := range functionNames(p) {
		added := b.addFunction(name)
		if f := p.Functions[i]; f.Origin == interp.FunctionInText {
			added.Filename = path
			added.StartLine = int64(p.Source.LineAt(f.Offset))
		}
	}
	b.addFunction(cutName)
	for _, s := range p.Samples {
		b.addSample(s)
	}

	// Profile.Write would not tell of an error in closing, where most of the writing is.
	zipped := gzip.NewWriter(w)
	if err := b.WriteUncompressed(zipped); err != nil {
		return err
	}
	return zipped.Close()
}

// A pprofBuilder has the functions of an [interp.Profile] in their order, and then cutName.
type pprofBuilder struct {
	profile.Profile
	locations map[interp.StackLocation]*profile.Location
}

func (b *pprofBuilder) addFunction(name string) *profile.Function {
	f := &profile.Function{ID: uint64(len(b.Function) + 1), Name: name}
	b.Function = append(b.Function, f)
	return f
}

func (b *pprofBuilder) addSample(s interp.Sample) {
	stack := make([]*profile.Location, 0, len(s.Stack)+1)
	for _, at := range s.Stack {
		stack = append(stack, b.location(at))
	}
	if s.Cut {
		stack = append(stack, b.location(interp.StackLocation{Function: len(b.Function) - 1}))
	}
	b.Sample = append(b.Sample, &profile.Sample{Location: stack, Value: []int64{s.Steps}})
}

func (b *pprofBuilder) location(at interp.StackLocation) *profile.Location {
	if b.locations[at] == nil {
		b.locations[at] = &profile.Location{
			ID:      uint64(len(b.Location) + 1),
			Mapping: b.Mapping[0],
			Line:    []profile.Line{{Function: b.Function[at.Function], Line: int64(at.Line)}},
		}
		b.Location = append(b.Location, b.locations[at])
	}
	return b.locations[at]
}
