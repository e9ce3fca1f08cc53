package ui

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"hbdbg/debugger"
	"hbdbg/parser"
	"hbdbg/ui/internal/text"
	"hbdbg/ui/internal/theme"
)

const awkward = "{\n\twide = \"日本語\t👩‍🔬 e\u0301 \x1b[31m\x07\u009b\u202e\";\n" +
	"\tloop = fun n : {\n\t\tprint(wide + wide + wide + wide);\t// 注釈 \x1b]0;title\x07 and a comment that goes on and on\n" +
	"\t\tif n > 0 then loop(n - 1) else {\"鍵\n\" : [wide, [readline()]]}\n\t};\n\tall = loop(3);\n\tall[9]\n}"

var styling = regexp.MustCompile("\x1b\\[[0-9;]*m")

// fits checks that the frame is printable, within the terminal, and straight down its right side.
func (s *screen) fits() {
	s.Helper()
	frame := styling.ReplaceAllString(s.View(), "")
	rows := strings.Split(frame, "\n")
	if frame != "" && len(rows) > s.height || len(s.layout.boxes) > 0 && len(rows) != s.height {
		s.Fatalf("%d rows at %dx%d:\n%s", len(rows), s.width, s.height, frame)
	}
	for y, row := range rows {
		width := ansi.StringWidth(row)
		_, boxed := s.layout.boxAt(0, y)
		if width > s.width || boxed && width != s.width || strings.ContainsFunc(row, unicode.IsControl) {
			s.Fatalf("row %d is %q, %d wide, at %dx%d:\n%s", y, row, width, s.width, s.height, frame)
		}
	}
}

var seeds = flag.Int("seeds", 12, "how many random sessions TestRandomUseAlwaysFits plays")

func TestRandomUseAlwaysFits(t *testing.T) {
	keys := strings.Fields(`right right left s s n n c f t S N C F b B w y p u d r R i / ? g . [ ] < > z m h e x H H T # : 5 日 wide
		up down down pgup pgdown home end tab tab shift+tab enter enter esc esc backspace ctrl+d ctrl+c`)
	keys = append(keys, " ")
	commands := []string{"display wide", "display board", "log 4 {n} 日本", "catch", "backtrace", "scopes", "help set", "history all", "history i", "last",
		"watch n", "watch board[4]", "set n = wide", "print wide", "why wide", "goto 40", "tbreak 5", "delete", "list 3", "input 日",
		"calls", "throws", "hits 4 print wide, i", "hits 3 from 2", "calls if true"}
	programs := []string{awkward, example(t, "tictactoe"), example(t, "exceptions"), ""}
	for seed := range *seeds {
		t.Run(fmt.Sprint("seed", seed), func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(uint64(seed), 0))
			profile := []termenv.Profile{termenv.ANSI256, termenv.Ascii, termenv.ANSI}[seed%3]
			s := showIn(t, load(t, programs[seed%len(programs)]), Options{}, profile)
			s.lookAhead()
			for range 500 {
				switch n := random.IntN(100); {
				case n < 2:
					s.resize(random.IntN(minWidth+2), random.IntN(minHeight+2))
				case n < 10:
					s.resize(minWidth+random.IntN(1<<random.IntN(8)), minHeight+random.IntN(1<<random.IntN(6)))
				case n < 30:
					s.mouse(tea.MouseButton(random.IntN(8)|random.IntN(2)), random.IntN(s.width+2), random.IntN(s.height+2))
				case n < 35:
					s.press("esc").do(commands[random.IntN(len(commands))])
				default:
					s.ahead(keys[random.IntN(len(keys))]).fits()
				}
				s.settle().fits()
			}
		})
	}
}

func TestTooSmall(t *testing.T) {
	s := show(t, nested).resize(40, 10).sees("Too small: hbdbg needs 50x16")
	for size := range 20 {
		s.resize(size, size/2).press("down", "tab", "enter").fits()
	}
	s.resize(minWidth, minHeight).sees("Source", "Output", "q quit").fits()
}

func TestSmallestScreenShowsValues(t *testing.T) {
	s := show(t, example(t, "tictactoe")).resize(minWidth, minHeight).press("c")
	s.seesIn(&s.scope, `player "X"`).sees("Type it in Output.")
}

func TestControlCharactersShowAsText(t *testing.T) {
	s := show(t, awkward).resize(160, 40).press("c")
	s.seesIn(&s.source, `\x1b[31m`, `\x1b]0;title`).seesIn(&s.output, `日本語 `, `\x1b[31m`).fits()
}

func TestControlCharactersInTheFileName(t *testing.T) {
	session, err := debugger.New(parser.NewSource("\x1b[2J日\n.hnb", nested), debugger.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s := showSession(t, session, Options{}).sees(`\x1b[2J日\n.hnb entry`)
	s.press("b").sees("breakpoint 1 at").fits()
}

func TestLongExpressionIsBrightOnOneLine(t *testing.T) {
	s := showIn(t, load(t, nested), Options{}, termenv.Ascii)
	s.seesIn(&s.source, "«inner = fun b : {»").lacksIn(&s.source, "«b[0] = n")
	s.seesIn(&s.source, "│ 3 n = b[0]", "│ 6 };").lacksIn(&s.source, "│ 7")
	s = show(t, nested)
	if constant := text.New(theme.Constant, "1").Render(s.theme); !strings.Contains(strings.Split(s.View(), "\n")[4], constant) {
		t.Errorf("line 3 has lost its colours:\n%q", s.View())
	}
}

func TestCurrentExpressionWithoutColour(t *testing.T) {
	s := showIn(t, load(t, nested), Options{}, termenv.Ascii).do("until 3").press("right")
	s.seesIn(&s.source, "«*»").seesIn(&s.expression, "▔").sees("┏ Source")
	if colour := regexp.MustCompile(`\x1b\[([0-9]+;)*(3|4|9|10)[0-9][;m]`).FindString(s.View()); colour != "" {
		t.Errorf("the frame has the colour %q", colour)
	}
}

func TestCurrentExpressionInSixteenColours(t *testing.T) {
	s := showIn(t, load(t, "answer"), Options{}, termenv.ANSI)
	if blackOnYellow := "\x1b[30;103manswer"; strings.Count(s.View(), blackOnYellow) != 2 || strings.Contains(s.View(), ";5;") {
		t.Errorf("Source and Expression should each have %q, and nothing should have 256 colours:\n%q", blackOnYellow, s.View())
	}
}
