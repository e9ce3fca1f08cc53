package console

import "strings"

// liner takes every control character for a key. One that is text goes through
// it as its picture, such as ␉ for a tab, and is turned back afterwards.
var hideControls, restoreControls = controlReplacers()

func controlReplacers() (hide, restore *strings.Replacer) {
	// The mark takes no room, and tells a stand-in from a picture that was typed.
	const mark = "\ufe0e"
	hidden := []string{"\x7f", "␡" + mark}
	restored := []string{"␡" + mark, "\x7f"}
	for control := range ' ' {
		picture := string('␀'+control) + mark
		hidden = append(hidden, string(control), picture)
		restored = append(restored, picture, string(control))
	}
	return strings.NewReplacer(hidden...), strings.NewReplacer(restored...)
}
