package keyboard

import (
	"strings"

	"github.com/charmbracelet/x/ansi"
)

const digits = "0123456789"

func isOneOf(b byte, set string) bool { return strings.IndexByte(set, b) >= 0 }

func isVisible(b byte) bool { return ' ' <= b && b <= '~' }

// startsSequence reports whether the Esc at an offset of unread, with the byte
// that is known to follow it, opens a sequence rather than being a key with Alt.
func (d *Decoder) startsSequence(at int) bool {
	opener := d.unread[at+1]
	if !isOneOf(opener, "[O]P_^X") || !d.has(at+3, restWait) {
		return false
	}
	first := d.unread[at+2]
	if opener == ']' { // a key that is often pressed twice
		return isOneOf(first, digits+"Ll")
	}
	return isVisible(first)
}

// measureSequence waits for the end of the sequence that unread starts with. A
// sequence is not whole if its end never comes, or a control key breaks in.
func (d *Decoder) measureSequence() (size int, whole bool) {
	const (
		x10Size      = len("\x1b[Mbxy")
		linuxKeySize = len("\x1b[[A")
	)
	switch opening := string(d.unread[1:3]); {
	case opening == "[M": // an X10 mouse report, whose three bytes may be any
		whole = d.has(x10Size, restWait)
		return min(x10Size, len(d.unread)), whole
	case opening == "[[": // a function key of the Linux console
		whole = d.has(linuxKeySize, restWait)
		return min(linuxKeySize, len(d.unread)), whole
	case isOneOf(opening[0], "[O"):
		return d.measureControl()
	}
	return d.measureString()
}

// measureControl measures a sequence of parameters and one final character.
func (d *Decoder) measureControl() (size int, whole bool) {
	for size = 2; d.has(size+1, restWait) && isVisible(d.unread[size]); size++ {
		last := d.unread[size]
		rxvtShift := last == '$' && size == 3 && isOneOf(d.unread[2], "35678")
		if last >= '@' || rxvtShift {
			return size + 1, true
		}
	}
	return size, false
}

// measureString measures a sequence that carries text, such as the reply to a query.
func (d *Decoder) measureString() (size int, whole bool) {
	for size = 2; d.has(size+1, restWait); size++ {
		switch b := d.unread[size]; {
		case b == ansi.BEL:
			return size + 1, true
		case b == ansi.ESC && d.has(size+2, restWait) && d.unread[size+1] == '\\':
			return size + 2, true
		case b == ansi.ESC, b == ansi.ETX, b == ansi.CAN, b == ansi.SUB:
			return size, false
		}
	}
	return size, false
}
