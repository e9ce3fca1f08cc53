package known

import (
	"context"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"hbdbg/debugger/internal/timeline"
)

// Sizable is the bytes of data above which a copy is not kept for long.
const Sizable = 8 << 20

const (
	maxIdle = 2
	// A copy is heavy if it takes more than one in so many parts of the history limit.
	heavyShare = 4
	// A Sizable copy is freed once the pool has been unused for linger.
	// That outlasts the gaps between the parts of one answer, and between keys in a row.
	linger = 3 * time.Second
)

// A pool bounds the machines that replay a run, each of which is a copy of the program's
// data. It keeps those that are idle, as one often stands near where it is next wanted.
type pool struct {
	// heavy is set once any copy has been. From then on there is one at a time, and
	// whoever uses it holds sole, which is a channel so that waiting can be cancelled.
	heavy atomic.Bool
	sole  chan struct{}

	onIdle func() // drops what is held outside the pool

	mu      sync.Mutex
	idle    []*replayer
	users   int
	garbage bool        // a sizable copy has been dropped, and its memory not returned
	expiry  *time.Timer // runs while there are no users, and something to free
}

// A replayer is a timeline that is lent out.
type replayer struct {
	*timeline.Timeline
	weight gauge
}

func (r *replayer) isSizable() bool { return r.MostData() > Sizable }

// A visit lasts while someone uses a machine.
type visit struct {
	pool  *pool
	alone bool // it holds sole
}

// enter begins a visit, which must be left.
func (p *pool) enter() *visit {
	p.addUsers(1)
	return &visit{pool: p}
}

// waitIfHeavy returns once the visit may run a machine.
func (v *visit) waitIfHeavy(ctx context.Context) error {
	if v.alone || !v.pool.heavy.Load() {
		return nil
	}
	select {
	case v.pool.sole <- struct{}{}:
		v.alone = true
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (v *visit) leave() {
	if v.alone {
		<-v.pool.sole
	}
	v.pool.addUsers(-1)
}

func (p *pool) addUsers(n int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.users += n
	if p.expiry != nil {
		p.expiry.Stop()
	}
	if p.users == 0 && (p.garbage || slices.ContainsFunc(p.idle, (*replayer).isSizable)) {
		p.expiry = time.AfterFunc(linger, p.free)
	}
}

// take returns an idle replayer, or nil.
func (p *pool) take() *replayer {
	p.mu.Lock()
	defer p.mu.Unlock()
	last := len(p.idle) - 1
	if last < 0 {
		return nil
	}
	r := p.idle[last]
	p.idle = slices.Delete(p.idle, last, last+1)
	return r
}

func (p *pool) put(r *replayer) {
	if r.weight.hasPassed(r.Machine()) {
		p.heavy.Store(true)
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.heavy.Load() || len(p.idle) == maxIdle {
		p.dropSizable()
	}
	if len(p.idle) < maxIdle {
		p.idle = append(p.idle, r)
	}
}

// dropSizable is called with mu held.
func (p *pool) dropSizable() {
	before := len(p.idle)
	p.idle = slices.DeleteFunc(p.idle, (*replayer).isSizable)
	p.garbage = p.garbage || len(p.idle) < before
}

// noteDropped is told of a timeline that was opened outside the pool, and is done with.
func (p *pool) noteDropped(t *timeline.Timeline) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.garbage = p.garbage || t.MostData() > Sizable
}

// makeRoom comes before a machine fills with data, so that a heavy copy takes the memory
// of the last and not more.
func (p *pool) makeRoom() {
	if p.heavy.Load() && p.drain() {
		runtime.GC()
	}
}

// free drops the sizable copies that are idle, and returns their memory to the system. An
// idle process would otherwise keep it for minutes.
func (p *pool) free() {
	p.onIdle()
	if p.drain() {
		debug.FreeOSMemory()
	}
}

// drain drops the sizable copies that are idle, and reports whether there is any to collect.
func (p *pool) drain() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.dropSizable()
	garbage := p.garbage
	p.garbage = false
	return garbage
}
