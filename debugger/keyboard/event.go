// Package keyboard turns the bytes that a terminal sends into keys, pastes and
// mouse presses, for the screen and the console alike. The result does not
// depend on how the bytes are split into reads, and no part of an escape
// sequence is ever taken for typing.
package keyboard

import (
	"strings"

	uv "github.com/charmbracelet/ultraviolet"
)

// An Event is a Key, a Paste or a Mouse.
type Event interface{ isEvent() }

// A Key is one press of a key. It has either Char or Name.
type Key struct {
	// Char is the character typed, which may be a control character such as '\r'.
	Char rune
	// Name is that of a key that types nothing, such as "home" or "ctrl+left".
	Name string
	// Alt says that Alt was held or, which looks the same, that Esc came just before.
	Alt bool
}

// A Paste is text that the terminal marked as pasted.
type Paste string

// A Mouse is a press of a button or a turn of the wheel.
type Mouse struct {
	X, Y   int // from 0
	Button int // as X11 numbers them: 1 is left, and 4 to 7 are the wheel
	Shift  bool
}

func (Key) isEvent()   {}
func (Paste) isEvent() {}
func (Mouse) isEvent() {}

// Lines splits a paste at LF, CRLF or CR. The last line is what follows the last of those.
func (p Paste) Lines() []string {
	return strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(p)), "\n")
}

// meaning returns the event that a whole escape sequence stands for, or nil.
func meaning(sequence []byte) Event {
	var decoder uv.EventDecoder
	size, event := decoder.Decode(sequence)
	if size != len(sequence) {
		return nil
	}
	switch event := event.(type) {
	case uv.KeyPressEvent:
		return namedKey(uv.Key(event))
	case uv.MouseClickEvent:
		return mousePress(uv.Mouse(event))
	case uv.MouseWheelEvent:
		return mousePress(uv.Mouse(event))
	}
	return nil
}

// namedKey returns a key that moves or deletes, or else nil. Characters sent as
// sequences belong to protocols that hbdbg never asks for.
func namedKey(k uv.Key) Event {
	switch k.Code {
	case uv.KeyKpEnter:
		return Key{Char: '\r'}
	case uv.KeyTab:
		if k.Mod == uv.ModShift {
			return Key{Name: "shift+tab"}
		}
	case uv.KeyUp, uv.KeyDown, uv.KeyLeft, uv.KeyRight, uv.KeyHome, uv.KeyEnd, uv.KeyPgUp, uv.KeyPgDown, uv.KeyDelete:
		plain := uv.Key{Code: k.Code, Mod: k.Mod & (uv.ModCtrl | uv.ModShift)}
		return Key{Name: plain.Keystroke(), Alt: k.Mod&(uv.ModAlt|uv.ModMeta) != 0}
	}
	return nil
}

func mousePress(m uv.Mouse) Event {
	return Mouse{X: m.X, Y: m.Y, Button: int(m.Button), Shift: m.Mod.Contains(uv.ModShift)}
}
