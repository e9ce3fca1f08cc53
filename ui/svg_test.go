package ui

import (
	"fmt"
	"html"
	"image/color"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/vt"
)

const (
	cellWidth  = 9
	cellHeight = 18
	padding    = 12
	paper, ink = "#1c1c1c", "#d0d0d0"
)

// An animation turns frames of the screen into an SVG. To keep that small, each shape is
// written once, in a group with the others that are in just the same frames.
type animation struct {
	width, height int // in cells
	still         int // the frame that shows without animation

	seconds []int // of each frame
	frames  map[shape]frameSet
}

// A frameSet has a bit for each frame.
type frameSet uint64

func (s frameSet) has(frame int) bool { return s>>frame&1 == 1 }

// A shape is an SVG element, but for the attributes that it shares with others.
type shape struct{ look, element string }

func (a *animation) add(view string, seconds int) {
	if a.frames == nil {
		a.frames = map[shape]frameSet{}
	}
	terminal := vt.NewEmulator(a.width, a.height)
	terminal.WriteString(strings.ReplaceAll(view, "\n", "\r\n"))
	for y := range a.height {
		for x := 0; x < a.width; {
			style, start := terminal.CellAt(x, y).Style, x
			run := ""
			for ; x < a.width && terminal.CellAt(x, y).Style.Equal(&style); x++ {
				run += terminal.CellAt(x, y).Content
			}
			for _, s := range shapesOf(run, style, padding+start*cellWidth, padding+y*cellHeight) {
				a.frames[s] |= 1 << len(a.seconds)
			}
		}
	}
	a.seconds = append(a.seconds, seconds)
}

// phrase matches words with single spaces between them, which no viewer collapses.
var phrase = regexp.MustCompile(`[^ ]+( [^ ]+)*`)

// shapesOf draws cells of one style. Giving each phrase its length lines up columns in any font.
func shapesOf(run string, style uv.Style, left, top int) (shapes []shape) {
	const baseline = 14
	pixels := func(text string) int { return utf8.RuneCountInString(text) * cellWidth }
	fore, back := hex(style.Fg, ink), hex(style.Bg, paper)
	if style.Attrs&uv.AttrReverse != 0 {
		fore, back = back, fore
	}
	if back != paper {
		shapes = append(shapes, shape{"", fmt.Sprintf(`<path d="M%d %dh%dv%dH%[1]dz" fill="%[5]s"/>`, left, top, pixels(run), cellHeight, back)})
	}
	look := fmt.Sprintf(` fill="%s"`, fore)
	if style.Attrs&uv.AttrBold != 0 {
		look += ` font-weight="bold"`
	}
	for _, at := range phrase.FindAllStringIndex(run, -1) {
		words, length := run[at[0]:at[1]], ""
		if pixels(words) > cellWidth {
			length = fmt.Sprintf(` textLength="%d"`, pixels(words))
		}
		element := fmt.Sprintf(`<text x="%d" y="%d"%s>%s</text>`, left+pixels(run[:at[0]]), top+baseline, length, html.EscapeString(words))
		shapes = append(shapes, shape{look, element})
	}
	return shapes
}

func (a *animation) svg() string {
	groups := map[frameSet]map[string][]string{} // elements by their look
	for s, set := range a.frames {
		if groups[set] == nil {
			groups[set] = map[string][]string{}
		}
		groups[set][s.look] = append(groups[set][s.look], s.element)
	}
	var rules, backgrounds, texts strings.Builder
	for i, set := range slices.Sorted(maps.Keys(groups)) {
		fmt.Fprintf(&rules, ".s%d{animation:s%[1]d %ds step-end infinite}@keyframes s%[1]d{%[3]s}\n", i, a.timeAt(len(a.seconds)), a.keyframes(set))
		open := fmt.Sprintf(`<g class="s%d"`, i)
		if !set.has(a.still) {
			open += ` opacity="0"`
		}
		for _, look := range slices.Sorted(maps.Keys(groups[set])) {
			layer := &texts
			if look == "" {
				layer = &backgrounds
			}
			slices.Sort(groups[set][look])
			fmt.Fprintf(layer, "%s%s>%s</g>\n", open, look, strings.Join(groups[set][look], ""))
		}
	}
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" font-size="14.95" font-family="DejaVu Sans Mono,Menlo,Consolas,monospace">
<style>
%s@media (prefers-reduced-motion){g{animation:none!important}}
</style>
<rect width="100%%" height="100%%" rx="8" fill="%s"/>
%s%s</svg>
`, a.width*cellWidth+2*padding, a.height*cellHeight+2*padding, &rules, paper, &backgrounds, &texts)
}

// timeAt returns the second at which a frame begins.
func (a *animation) timeAt(frame int) (second int) {
	for _, length := range a.seconds[:frame] {
		second += length
	}
	return second
}

// keyframes shows a group during a set of frames, and hides it during the rest.
func (a *animation) keyframes(set frameSet) (rule string) {
	for frame := range a.seconds {
		if frame == 0 || set.has(frame) != set.has(frame-1) {
			rule += fmt.Sprintf("%d%%{opacity:%d}", 100*a.timeAt(frame)/a.timeAt(len(a.seconds)), set>>frame&1)
		}
	}
	return rule
}

func hex(c color.Color, otherwise string) string {
	if c == nil {
		return otherwise
	}
	r, g, b, _ := c.RGBA()
	return fmt.Sprintf("#%02x%02x%02x", r>>8, g>>8, b>>8)
}
