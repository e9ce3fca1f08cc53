package suppliers

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"sync"

	"hbdbg/debugger/internal/answer"
	"hbdbg/debugger/internal/known"
	"hbdbg/debugger/internal/source"
	"hbdbg/debugger/internal/timeline"
	"hbdbg/debugger/internal/words"
	"hbdbg/interp"
)

// A route is a variable, a function that reads it, and one whose binding it finds.
type route struct {
	name             string
	reader, supplier interp.FunctionID
}

func routeOf(r interp.FreeRead) route { return route{r.Name, r.Reader, r.Supplier} }

// A supply is the reads that take one route.
type supply struct {
	route
	count int64
	first answer.Moment // its Text is the value that was read
	last  int64

	readerIs, supplierIs definition
	encloses             bool // the reader is written in the supplier
}

// A use is the supplies of one variable to one reader, in the order of their first reads.
type use []*supply

// survey returns the uses of some variables in the known run, in the order of their first
// reads. It keeps one supply for each route, however many reads there are.
func survey(ctx context.Context, run *known.Run, names []string) ([]use, known.Extent, error) {
	if len(names) == 0 {
		extent, err := run.Whole(ctx)
		return nil, extent, err
	}
	var mu sync.Mutex
	whole := supplies{}
	extent, err := run.Survey(ctx, func(t *timeline.Timeline, s known.Stretch) error {
		part := supplies{}
		err := follow(t, s, names, func(r interp.FreeRead) { part.add(t.Machine(), r) }, nil)
		mu.Lock()
		defer mu.Unlock()
		whole.merge(part)
		return err
	})
	return whole.uses(), extent, err
}

// follow runs the steps of a stretch, or until there is enough, and hears their free reads.
func follow(t *timeline.Timeline, s known.Stretch, names []string, hear func(interp.FreeRead), enough func() bool) error {
	return known.Follow(t, s.First, s.Last+1, listener{wanted: interp.FreeReads{Names: names, Hear: hear}}, enough)
}

type listener struct {
	timeline.Idle
	wanted interp.FreeReads
}

func (l listener) AddTraps(traps *interp.Traps) { traps.FreeReads = l.wanted }

type supplies map[route]*supply

// add counts the read that m is making.
func (all supplies) add(m *interp.Machine, r interp.FreeRead) {
	s := all[routeOf(r)]
	if s == nil {
		s = &supply{
			route: routeOf(r), first: momentOf(m, r),
			readerIs: define(m, r.Reader), supplierIs: define(m, r.Supplier), encloses: m.Encloses(r.Supplier, r.Reader),
		}
		all[s.route] = s
	}
	s.count++
	s.last = m.Step()
}

func momentOf(m *interp.Machine, r interp.FreeRead) answer.Moment {
	const valueWidth = 60
	return answer.Moment{Step: m.Step(), Line: source.Position(m).Line, Text: words.Brief(r.Value, valueWidth)}
}

// merge adds the supplies of a stretch. The order of stretches makes no difference.
func (all supplies) merge(part supplies) {
	for r, s := range part {
		if other := all[r]; other != nil {
			s.count += other.count
			s.last = max(s.last, other.last)
			if other.first.Step < s.first.Step {
				s.first = other.first
			}
		}
		all[r] = s
	}
}

func (all supplies) uses() (uses []use) {
	inOrder := slices.SortedFunc(maps.Values(all), func(a, b *supply) int {
		return cmp.Or(cmp.Compare(a.first.Step, b.first.Step), cmp.Compare(a.name, b.name))
	})
	indexes := map[route]int{}
	for _, s := range inOrder {
		anySupplier := route{name: s.name, reader: s.reader}
		if _, seen := indexes[anySupplier]; !seen {
			indexes[anySupplier] = len(uses)
			uses = append(uses, nil)
		}
		i := indexes[anySupplier]
		uses[i] = append(uses[i], s)
	}
	return uses
}
