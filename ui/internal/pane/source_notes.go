package pane

import (
	"slices"
	"strings"

	"hbdbg/debugger"
	"hbdbg/ui/internal/text"
	"hbdbg/ui/internal/theme"
)

const (
	noteColumn = 44 // notes line up here when there is room
	noteGap    = "  "
	leastNote  = 8 // a value cut shorter than this says nothing
)

// withNote returns code followed by as much of a note as fits in a width. Code is never
// cut for it.
func withNote(code text.Line, parts []debugger.NotePart, width int) text.Line {
	if len(parts) == 0 {
		return code
	}
	note := fitNote(parts, width-code.Width())
	return code.Pad(min(noteColumn, width-note.Width())).Join(note)
}

// fitNote first leaves out the words that the code makes plain, and then the earliest parts.
func fitNote(parts []debugger.NotePart, room int) text.Line {
	if note := drawNote(parts); note.Width() <= room {
		return note
	}
	parts = tersely(parts)
	for len(parts) > 1 && drawNote(parts).Width() > room {
		drop := 0
		if parts[0].Kind == debugger.NoteUse {
			drop = widest(parts)
		}
		parts = slices.Delete(parts, drop, drop+1)
	}
	if only := &parts[0]; only.Kind == debugger.NoteRound && strings.Contains(only.Text, "/") && drawNote(parts).Width() > room {
		only.Text = strings.TrimPrefix(only.Text, "round ")
	}
	note := drawNote(parts)
	if note.Width() > room && (parts[0].Kind == debugger.NoteRound || room < len(noteGap)+text.Width(parts[0].Lead)+leastNote) {
		return nil
	}
	return note.Clip(room)
}

// tersely returns a copy of parts in fewer words.
func tersely(parts []debugger.NotePart) []debugger.NotePart {
	parts = slices.Clone(parts)
	last := &parts[len(parts)-1]
	switch {
	case last.Kind == debugger.NoteRound:
		last.Text = strings.NewReplacer(" of ", "/", "after round", "after", "before round", "before").Replace(last.Text)
	case len(parts) == 1 && last.Kind == debugger.NoteEffect && last.Lead != "":
		last.Lead = "= "
	}
	return parts
}

// widest returns the index of the widest value that the current line uses.
func widest(parts []debugger.NotePart) (index int) {
	for i, p := range parts {
		if p.Kind == debugger.NoteUse && text.Width(p.Text) >= text.Width(parts[index].Text) {
			index = i
		}
	}
	return index
}

func drawNote(parts []debugger.NotePart) (note text.Line) {
	for _, p := range parts {
		role := theme.Value
		switch p.Kind {
		case debugger.NoteRound:
			role = theme.Accent
		case debugger.NoteUse:
			role = theme.Marker
		}
		note = note.Add(theme.Muted, noteGap+p.Lead).Add(role, p.Text)
	}
	return note
}
