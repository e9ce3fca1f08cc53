package command

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"hbdbg/debugger"
)

// An answerPage is the rows of a tree, as far as they fit.
type answerPage struct {
	room, open int
	asides     bool // those that stand aside are opened too
	cut        bool // some were left out
}

// A pageRow is a row of a page, with those that are shown under it.
type pageRow struct {
	debugger.Moment
	depth    int
	asides   int // among it and the rows above it
	children []*pageRow
	more     bool // it has others
}

// fill returns the rows of a list from one on. It opens them a level at a time, so that
// one deep branch does not take all the room, and those that stand aside last.
func (p *answerPage) fill(ctx context.Context, list debugger.Moments, from int64) ([]*pageRow, error) {
	top := &pageRow{Moment: debugger.Moment{Children: list}, depth: -1}
	for closed := []*pageRow{top}; len(closed) > 0; from = 0 {
		next := slices.MinFunc(closed, func(a, b *pageRow) int { return a.asides - b.asides })
		closed = slices.DeleteFunc(closed, func(row *pageRow) bool { return row == next })
		if p.room == 0 {
			p.cut = true
			break
		}
		if err := p.openRow(ctx, next, from); err != nil {
			return nil, err
		}
		for _, row := range next.children {
			if row.more && (p.asides || !row.Aside && row.depth < p.open) {
				closed = append(closed, row)
			} else if row.more {
				p.cut = true
			}
		}
	}
	return top.children, nil
}

func (p *answerPage) openRow(ctx context.Context, row *pageRow, from int64) error {
	const most = 1 << 20 // rows that are fetched at once
	moments, err := row.Children.Rows(ctx, from, min(most, p.room)+1)
	row.more = len(moments) > p.room
	p.cut = p.cut || row.more
	for _, m := range moments[:min(len(moments), p.room)] {
		child := &pageRow{Moment: m, depth: row.depth + 1, asides: row.asides, more: m.Children != nil && p.open > 0}
		if m.Aside {
			child.asides++
		}
		row.children = append(row.children, child)
		p.room--
	}
	return err
}

func rowsOf(tree []*pageRow) (rows [][]string) {
	for _, row := range tree {
		text := indentation(row.depth+row.Depth) + row.Text
		if row.more {
			text += " …"
		}
		rows = append(rows, momentRow(row.Step, row.Line, text))
		rows = append(rows, rowsOf(row.children)...)
	}
	return rows
}

// indentation gives the depth as a number once there is no room to show it.
func indentation(depth int) string {
	const deepest = 12
	if depth > deepest {
		return fmt.Sprintf("%*s[%d] ", 2*deepest, "", depth)
	}
	return strings.Repeat("  ", depth)
}

func momentRow(step int64, line int, text string) []string {
	return []string{fmt.Sprint("step ", step), fmt.Sprint("line ", line), text}
}
