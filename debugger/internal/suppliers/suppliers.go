// Package suppliers finds whose bindings the functions of a run read, where they have
// none of their own.
package suppliers

import (
	"context"
	"fmt"
	"slices"

	"hbdbg/debugger/internal/answer"
	"hbdbg/debugger/internal/known"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
)

// Of returns the suppliers of one variable of m's program.
func Of(run *known.Run, m *interp.Machine, name string) (answer.List, error) {
	if all := m.VariableNames(); !slices.Contains(all, name) {
		if m.HasField(name) {
			return nil, fmt.Errorf("%s is a field, which its object holds and no call binds; `history` and `origin` follow it", words.Quoted(name))
		}
		return nil, fmt.Errorf("the program has no variable %s%s", words.Quoted(name), words.Suggestion(name, all))
	}
	var names []string
	if slices.Contains(m.FreeNames(), name) {
		names = []string{name}
	}
	return answer.Later(func(ctx context.Context) (answer.List, error) {
		uses, extent, err := survey(ctx, run, names)
		if err != nil {
			return nil, err
		}
		var reads int64
		for _, s := range slices.Concat(uses...) {
			reads += s.count
		}
		summary := fmt.Sprintf("%s of %s by functions that had not bound it, %s", plural(reads, "read"), words.Short(name), extent)
		return answer.Fixed{All: rowsOf(run, uses), Summary: summary}, nil
	}), nil
}

// Suspects returns the suppliers of each variable that a function may have got by accident.
func Suspects(run *known.Run, m *interp.Machine) answer.List {
	names := m.CapturableNames()
	return answer.Later(func(ctx context.Context) (answer.List, error) {
		uses, extent, err := survey(ctx, run, names)
		if err != nil {
			return nil, err
		}
		uses = slices.DeleteFunc(uses, use.isPlain)
		summary := fmt.Sprintf("%s, %s", words.Plural(len(uses), "suspect"), extent)
		return answer.Fixed{All: rowsOf(run, uses), Summary: summary}, nil
	})
}

// isPlain reports whether the reader always found what the text would lead one to expect.
func (u use) isPlain() bool { return len(u) == 1 && u[0].encloses }
