package value

import (
	"errors"
	"math"
	"strings"
	"unicode/utf8"
)

// A Form says how one value is written. A value with no parts is just Open.
type Form struct {
	Open, Close string
	Cycle       string // stands for the value where it is met inside itself
	// Varies is set if the value may be written otherwise where it comes again.
	Varies bool
	// Next yields each part and the text before it.
	Next func() (before string, part Value, ok bool)
}

// A Layout is a language's way of writing values. It may cut a form's text
// after room bytes.
type Layout func(v Value, room int) Form

// Format returns the whole text of v.
func (h *Heap) Format(v Value, layout Layout) (string, error) {
	return h.format(v, formatter{layout: layout})
}

// ErrCycle is the error of FormatAcyclic.
var ErrCycle = errors.New("the value contains itself")

// FormatAcyclic is Format, but gives up at a value that is met inside itself.
func (h *Heap) FormatAcyclic(v Value, layout Layout) (string, error) {
	return h.format(v, formatter{layout: layout, refusesCycles: true})
}

func (h *Heap) format(v Value, f formatter) (string, error) {
	f.room = math.MaxInt
	f.heap = h
	err := f.run(v)
	h.Work += int64(f.out.Len())
	return f.out.String(), err
}

// Preview returns the text of v, cut after width characters. It takes time in
// proportion to width, not to v.
func Preview(v Value, layout Layout, width int) string {
	f := formatter{layout: layout, room: utf8.UTFMax * (min(width, math.MaxInt32) + 1)}
	_ = f.run(v) // only a heap's limits can make it fail
	return Cut(f.out.String(), min(width, math.MaxInt32)+1)
}

// Cut shortens text to width characters, ending in "…" if it was longer.
func Cut(text string, width int) string {
	count, last := 0, 0
	for i := range text {
		if count >= width {
			return text[:last] + "…"
		}
		count, last = count+1, i
	}
	return text
}

const (
	checkEvery = 1 << 20 // bytes between looks at the heap's limits
	reuseFrom  = 256     // text this long is copied when its value comes again
)

type formatter struct {
	layout Layout
	room   int
	heap   *Heap // nil for a preview

	refusesCycles bool

	out     *strings.Builder
	checked int
	stack   []openForm
	cycles  int
	// A value shared 2^50 ways reaches the memory limit at the speed of
	// copying, not of formatting.
	written map[*Object]string
}

type openForm struct {
	Form
	obj           *Object
	start, cycles int
}

func (f *formatter) run(v Value) error {
	f.out = new(strings.Builder)
	defer func() {
		for _, form := range f.stack {
			form.obj.open = false
		}
	}()
	err := f.begin(v)
	for err == nil && len(f.stack) > 0 && f.out.Len() < f.room {
		if before, part, ok := f.stack[len(f.stack)-1].Next(); ok {
			f.out.WriteString(before)
			err = f.begin(part)
		} else {
			f.finish()
		}
	}
	return err
}

func (f *formatter) begin(v Value) error {
	form := f.layout(v, max(0, f.room-f.out.Len()))
	if text, ok := f.written[v.obj]; ok && !form.Varies {
		return f.write(text)
	}
	switch {
	case form.Next == nil:
	case v.obj.open && f.refusesCycles:
		return ErrCycle
	case v.obj.open:
		f.cycles++
		return f.write(form.Cycle)
	default:
		v.obj.open = true
		f.stack = append(f.stack, openForm{form, v.obj, f.out.Len(), f.cycles})
	}
	return f.write(form.Open)
}

func (f *formatter) finish() {
	form := f.stack[len(f.stack)-1]
	f.stack = f.stack[:len(f.stack)-1]
	form.obj.open = false
	f.out.WriteString(form.Close)
	// Text with a cycle in it depends on where it was entered.
	if f.out.Len()-form.start >= reuseFrom && form.cycles == f.cycles && !form.Varies && len(f.written) < checkEvery/reuseFrom {
		if f.written == nil {
			f.written = map[*Object]string{}
		}
		f.written[form.obj] = f.out.String()[form.start:]
	}
}

func (f *formatter) write(text string) error {
	if total := f.out.Len() + len(text); f.heap != nil && total-f.checked >= checkEvery {
		f.checked = total
		if f.heap.Interrupted() {
			return ErrInterrupted
		}
		// A growing buffer is briefly there twice.
		if limit := f.heap.Limit; limit > 0 && int64(total) > limit/2 {
			return ErrMemory
		}
	}
	if total := f.out.Len() + len(text); total > f.out.Cap() {
		old := f.out.String()
		f.out = newBuffer(total + len(old))
		if err := f.heap.write(f.out, old); err != nil {
			return err
		}
	}
	return f.heap.write(f.out, text)
}

// Sequence returns the form of a container whose items are separated by sep,
// each after the text that label gives for its key. label may be nil.
func Sequence(o *Object, open, sep, close string, label func(Key) string) Form {
	n := 0
	return Form{Open: open, Close: close, Cycle: open + "..." + close, Next: func() (string, Value, bool) {
		if n == len(o.items) {
			return "", Value{}, false
		}
		key, item := o.At(n)
		before := sep
		n++
		if n == 1 {
			before = ""
		}
		if label != nil {
			before += label(key)
		}
		return before, item, true
	}}
}
