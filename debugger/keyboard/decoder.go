package keyboard

import (
	"bytes"
	"context"
	"time"

	"github.com/charmbracelet/x/ansi"
	"golang.org/x/text/encoding"
)

// Only time tells the Esc key from the first byte of a sequence.
const (
	// altWait is the longest gap between Esc and a key that are one press with Alt.
	altWait = 25 * time.Millisecond
	// escapeWait is how long Esc is held back in case a sequence follows.
	escapeWait = 150 * time.Millisecond
	// restWait is the longest gap within a sequence or a character.
	restWait = time.Second
	// pasteWait is the longest gap within a paste.
	pasteWait = 5 * time.Second
)

// A Decoder reads events from what a terminal sends. Ultraviolet says what a
// sequence means; the Decoder finds where it ends, waiting if it must.
type Decoder struct {
	reads   <-chan []byte
	done    <-chan struct{}
	charset encoding.Encoding
	unread  []byte
	// escapeGiven says that unread starts with an Esc that Next has returned as
	// a key. It is kept in case the rest of a sequence is merely late.
	escapeGiven bool
}

// NewDecoder returns a Decoder of the bytes from reads, which are in a
// character set, or in UTF-8 if that is nil.
func NewDecoder(ctx context.Context, reads <-chan []byte, charset encoding.Encoding) *Decoder {
	return &Decoder{reads: reads, done: ctx.Done(), charset: charset}
}

// Next waits for some events, and returns them with the others that were read
// at the same time. It returns none once reads is closed or ctx has ended.
func (d *Decoder) Next() []Event {
	var events []Event
	for len(events) == 0 || d.ready() {
		if len(d.unread) == 0 && !d.readMore(nil) {
			break
		}
		if event := d.decode(); event != nil {
			events = append(events, event)
		}
	}
	return events
}

// ready reports whether there is more to decode, other than an Esc that may be alone.
func (d *Decoder) ready() bool {
	return len(d.unread) > 1 || len(d.unread) == 1 && d.unread[0] != ansi.ESC
}

// readMore adds a read to unread, and reports whether there was one in time.
func (d *Decoder) readMore(timeout <-chan time.Time) bool {
	var read []byte
	var ok bool
	select {
	case read, ok = <-d.reads:
	case <-d.done:
	case <-timeout:
		select { // on a busy machine both may be due
		case read, ok = <-d.reads:
		default:
		}
	}
	d.unread = append(d.unread, read...)
	return ok
}

// has reports whether unread has count bytes, waiting so long for each read.
func (d *Decoder) has(count int, wait time.Duration) bool {
	for len(d.unread) < count {
		if !d.readMore(time.After(wait)) {
			return false
		}
	}
	return true
}

func (d *Decoder) take(count int) []byte {
	taken := d.unread[:count:count]
	d.unread, d.escapeGiven = d.unread[count:], false
	return taken
}

// decode takes one thing from unread. It returns nil if that means nothing.
func (d *Decoder) decode() Event {
	switch {
	case len(d.unread) == 0:
		return nil
	case d.unread[0] != ansi.ESC:
		return d.character()
	case d.escapeGiven:
		return d.lateSequence()
	}
	together := d.has(2, altWait)
	if !together && !d.has(2, escapeWait-altWait) {
		d.escapeGiven = true
		return Key{Char: ansi.ESC}
	}
	switch {
	case d.startsSequence(0):
		return d.sequence()
	case together && d.unread[1] != ansi.ESC:
		d.take(1)
		return withAlt(d.character())
	case together && d.startsAltArrow():
		d.take(1)
		return withAlt(d.sequence())
	}
	d.take(1)
	return Key{Char: ansi.ESC}
}

func (d *Decoder) lateSequence() Event {
	if d.has(2, restWait) && d.startsSequence(0) {
		return d.sequence()
	}
	d.take(1)
	return nil
}

// startsAltArrow reports whether unread starts with Esc and then an arrow key,
// which is how some terminals send the arrow with Alt.
func (d *Decoder) startsAltArrow() bool {
	return d.has(3, altWait) && d.startsSequence(1) && isOneOf(d.unread[2], "[O") && isOneOf(d.unread[3], "ABCD")
}

func withAlt(event Event) Event {
	if key, ok := event.(Key); ok {
		key.Alt = true
		return key
	}
	return event
}

func (d *Decoder) sequence() Event {
	size, whole := d.measureSequence()
	sequence := d.take(size)
	switch {
	case !whole:
		return nil
	case string(sequence) == ansi.BracketedPasteStart:
		return d.paste()
	}
	return meaning(sequence)
}

// paste takes text up to the mark that ends a paste, or what there is if none comes.
func (d *Decoder) paste() Event {
	mark := []byte(ansi.BracketedPasteEnd)
	for searched := 0; ; {
		if at := bytes.Index(d.unread[searched:], mark); at >= 0 {
			pasted := d.take(searched + at)
			d.take(len(mark))
			return Paste(d.text(pasted))
		}
		searched = max(0, len(d.unread)-len(mark))
		if !d.has(len(d.unread)+1, pasteWait) {
			return Paste(d.text(d.take(len(d.unread))))
		}
	}
}
