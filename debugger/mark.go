package debugger

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"hbdbg/debugger/internal/words"
	"hbdbg/parser"
)

// A Mark is a moment that has been given a name.
type Mark struct {
	Name string
	Step int64
	Line int
	// pristine is set if the run had no edit and no typed input by then, so that a
	// restart comes to the same moment.
	pristine bool
}

const maxMarkName = 80

// Mark names the present moment. A mark that has the name already moves here.
func (s *Session) Mark(name string) (Mark, error) {
	if err := checkMarkName(name); err != nil {
		return Mark{}, err
	}
	mark := Mark{name, s.timeline.Step(), s.Stop().Position.Line, s.timeline.Pristine()}
	s.addMark(mark)
	return mark, nil
}

func (s *Session) addMark(mark Mark) {
	s.marks = slices.DeleteFunc(s.Marks(), func(m Mark) bool { return m.Name == mark.Name })
	s.marks = append(s.marks, mark)
	slices.SortStableFunc(s.marks, func(a, b Mark) int { return cmp.Compare(a.Step, b.Step) })
}

// checkMarkName refuses what `goto` would take for something else.
func checkMarkName(name string) error {
	first, _, _ := strings.Cut(name, " ")
	switch {
	case name == "" || len(name) > maxMarkName:
		return fmt.Errorf("a mark's name takes from 1 to %d bytes", maxMarkName)
	case !unicode.IsLetter([]rune(name)[0]) || first == "output":
		return fmt.Errorf("a mark's name begins with a letter, and not with the word output, so it cannot be %s", words.Quoted(name))
	case name != strings.Join(strings.Fields(name), " ") || name != parser.Printable(name):
		return fmt.Errorf("a mark's name is words with one space between them, so it cannot be %s", words.Quoted(name))
	}
	return nil
}

// Marks returns the marks, by step.
func (s *Session) Marks() []Mark { return slices.Clone(s.marks) }

// Unmark removes a mark.
func (s *Session) Unmark(name string) error {
	i, err := s.findMark(name)
	if err == nil {
		s.marks = slices.Delete(s.marks, i, i+1)
	}
	return err
}

// GotoMark is Goto for the step of a mark.
func (s *Session) GotoMark(ctx context.Context, name string) (Stop, error) {
	i, err := s.findMark(name)
	if err != nil {
		return s.Stop(), err
	}
	return s.Goto(ctx, s.marks[i].Step)
}

func (s *Session) findMark(name string) (int, error) {
	var names []string
	for i, m := range s.marks {
		if m.Name == name {
			return i, nil
		}
		names = append(names, m.Name)
	}
	return 0, fmt.Errorf("there is no mark %s%s", words.Quoted(name), words.Suggestion(name, names))
}

// dropMarks removes those whose moments are gone, and returns a note on each.
func (s *Session) dropMarks(gone func(Mark) bool) (notes []string) {
	for _, m := range s.marks {
		if gone(m) {
			notes = append(notes, fmt.Sprintf("the mark %s was deleted with its moment, step %d", words.Quoted(m.Name), m.Step))
		}
	}
	s.marks = slices.DeleteFunc(s.marks, gone)
	return notes
}

func (s *Session) dropMarksAfter(step int64) (notes []string) {
	return s.dropMarks(func(m Mark) bool { return m.Step > step })
}

// noteMarksEdited follows an edit. A step is never shown without its edits, so the marks
// of this one no longer lead to the state that they were made in.
func (s *Session) noteMarksEdited() (notes []string) {
	for _, m := range s.marks {
		if m.Step == s.timeline.Step() {
			notes = append(notes, fmt.Sprintf("the mark %s is at this step, so it now includes this `set`", words.Quoted(m.Name)))
		}
	}
	return notes
}

// dropMarksOfLostFuture follows new input, before which so many steps were recorded.
func (s *Session) dropMarksOfLostFuture(recorded int64) (notes []string) {
	if s.timeline.Recorded() == recorded {
		return nil
	}
	return s.dropMarksAfter(s.timeline.Step())
}
