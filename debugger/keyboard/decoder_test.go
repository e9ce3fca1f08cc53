package keyboard

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
)

// A read is some bytes that come after a gap.
type read struct {
	gap   time.Duration
	bytes string
}

// decodeAll decodes reads on a fake clock.
func decodeAll(t *testing.T, charset encoding.Encoding, reads ...read) (events []Event) {
	synctest.Test(t, func(t *testing.T) {
		sent := make(chan []byte)
		go func() {
			defer close(sent)
			for _, r := range reads {
				time.Sleep(r.gap)
				sent <- []byte(r.bytes)
			}
			time.Sleep(time.Minute)
		}()
		d := NewDecoder(t.Context(), sent, charset)
		for batch := d.Next(); len(batch) > 0; batch = d.Next() {
			events = append(events, batch...)
		}
	})
	return events
}

func typed(text string) (events []Event) {
	for _, char := range text {
		events = append(events, Key{Char: char})
	}
	return events
}

// samples are what terminals send, each with its meaning or nil.
var samples = []struct {
	bytes string
	want  Event
}{
	{"q", Key{Char: 'q'}},
	{"[", Key{Char: '['}},
	{"\r", Key{Char: '\r'}},
	{"\x03", Key{Char: 3}},
	{"é", Key{Char: 'é'}},
	{"🦡", Key{Char: '🦡'}},
	{"\ufffd", Key{Char: '\ufffd'}},
	{"\x1b[A", Key{Name: "up"}},
	{"\x1bOH", Key{Name: "home"}},
	{"\x1bOF", Key{Name: "end"}},
	{"\x1bOM", Key{Char: '\r'}},
	{"\x1b[1~", Key{Name: "home"}},
	{"\x1b[3~", Key{Name: "delete"}},
	{"\x1b[6~", Key{Name: "pgdown"}},
	{"\x1b[7$", Key{Name: "shift+home"}},
	{"\x1b[Z", Key{Name: "shift+tab"}},
	{"\x1b[1;5D", Key{Name: "ctrl+left"}},
	{"\x1b[1;3C", Key{Name: "right", Alt: true}},
	{"\x1b[<65;10;12M", Mouse{X: 9, Y: 11, Button: 5}},
	{"\x1b[<68;1;1M", Mouse{Button: 4, Shift: true}},
	{"\x1b[<0;300;2M", Mouse{X: 299, Y: 1, Button: 1}},
	{"\x1b[M qc", Mouse{X: 80, Y: 66, Button: 1}},
	{"\x1b[Ma\xc3\xa9", Mouse{X: 162, Y: 136, Button: 5}},
	{"\x1b[200~a\tb\r\x1b[A\x1b[201é\x1b[201~", Paste("a\tb\r\x1b[A\x1b[201é")},
	{"\x1b[200~\x1b[201~", Paste("")},

	{"\x1b[<0;3;2m", nil},  // a release
	{"\x1b[<32;3;2M", nil}, // a drag
	{"\x1b[I", nil},        // focus
	{"\x1b[O", nil},
	{"\x1b[201~", nil},
	{"\x1bOP", nil}, // function keys
	{"\x1bO1;2Q", nil},
	{"\x1b[[A", nil},
	{"\x1b[15~", nil},
	{"\x1b[113u", nil}, // kitty
	{"\x1b[99;5:1u", nil},
	{"\x1b[27;2;13~", nil}, // modifyOtherKeys
	{"\x1b[?62;4c", nil},   // replies
	{"\x1b[0c", nil},
	{"\x1b[12;40R", nil},
	{"\x1b[?2004;1$y", nil},
	{"\x1b[4;2$y", nil},
	{"\x1b]11;rgb:ffff/cccc/bbbb\a", nil},
	{"\x1b]l“quit”\x1b\\", nil},
	{"\x1b]52;c;" + strings.Repeat("cXVp", 100) + "\x1b\\", nil},
	{"\x1bP>|tmux 3.3a\x1b\\", nil},
	{"\x1b_Gi=1;OK\x1b\\", nil},
	{"\x1b^quit\x1b\\", nil},
	{"\x1b[" + strings.Repeat("1;", 200) + "q", nil},
}

func TestAnySplittingGivesTheSameEvents(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		var stream string
		var want []Event
		for range 40 {
			sample := samples[random.IntN(len(samples))]
			stream += sample.bytes
			if sample.want != nil {
				want = append(want, sample.want)
			}
		}
		if got := decodeAll(t, nil, read{0, stream}); !slices.Equal(got, want) {
			t.Fatalf("seed %d: %q gives\n%v, want\n%v", seed, stream, got, want)
		}
		var reads []read
		for longest := 1 << random.IntN(10); stream != ""; {
			size := min(len(stream), 1+random.IntN(longest))
			reads = append(reads, read{time.Duration(random.Int64N(int64(escapeWait))), stream[:size]})
			stream = stream[size:]
		}
		if got := decodeAll(t, nil, reads...); !slices.Equal(got, want) {
			t.Fatalf("seed %d: %#v gives\n%v, want\n%v", seed, reads, got, want)
		}
	}
}

func TestTimeTellsEscFromASequence(t *testing.T) {
	const soon, late, never = 100 * time.Millisecond, 600 * time.Millisecond, 10 * time.Second
	esc := Key{Char: '\x1b'}
	for name, c := range map[string]struct {
		reads []read
		want  []Event
	}{
		"alone":                  {[]read{{0, "\x1b"}}, []Event{esc}},
		"twice":                  {[]read{{0, "\x1b\x1b"}}, []Event{esc, esc}},
		"with a key":             {[]read{{0, "\x1bb\x1b\x7f"}}, []Event{Key{Char: 'b', Alt: true}, Key{Char: '\x7f', Alt: true}}},
		"with an arrow":          {[]read{{0, "\x1b\x1b[D"}}, []Event{Key{Name: "left", Alt: true}}},
		"with an opener":         {[]read{{0, "\x1b["}, {never, "c"}}, []Event{Key{Char: '[', Alt: true}, Key{Char: 'c'}}},
		"before a key":           {[]read{{0, "\x1b"}, {soon, "b"}}, typed("\x1bb")},
		"before a report":        {[]read{{0, "\x1b\x1b[<0;1;1M"}}, []Event{esc, Mouse{Button: 1}}},
		"before ] ]":             {[]read{{0, "\x1b"}, {late, "]"}, {soon, "]"}}, typed("\x1b]]")},
		"long before [":          {[]read{{0, "\x1b"}, {never, "[c"}}, typed("\x1b[c")},
		"the rest is late":       {[]read{{0, "\x1b"}, {late, "[<0;1;1M"}}, []Event{esc, Mouse{Button: 1}}},
		"the end is late":        {[]read{{0, "\x1b["}, {late, "<0;1"}, {late, ";1M"}}, []Event{Mouse{Button: 1}}},
		"the end never comes":    {[]read{{0, "\x1b[<0;1"}, {never, "q\x1b]11;rgb"}, {never, "q\x1b[M "}, {never, "q"}}, typed("qqq")},
		"Ctrl-C breaks in":       {[]read{{0, "\x1b[1;\x03\x1b]11;\x03"}}, typed("\x03\x03")},
		"a paste without an end": {[]read{{0, "\x1b[200~text"}, {never, "q"}}, []Event{Paste("text"), Key{Char: 'q'}}},
	} {
		if got := decodeAll(t, nil, c.reads...); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestLoneEscNeedsNothingAfterIt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		reads := make(chan []byte, 1)
		reads <- []byte("\x1b")
		start := time.Now()
		got := NewDecoder(t.Context(), reads, nil).Next()
		if waited := time.Since(start); !slices.Equal(got, typed("\x1b")) || waited != escapeWait {
			t.Errorf("got %v after %v on the fake clock", got, waited)
		}
	})
}

func TestCharacterSets(t *testing.T) {
	for _, c := range []struct {
		charset     encoding.Encoding
		bytes, want string
	}{
		{charmap.ISO8859_1, "caf\xe9 \xc3\xa9", "café Ã©"},
		{charmap.ISO8859_15, "\xa4", "€"},
		{charmap.KOI8R, "\xc4\xc1", "да"},
		{japanese.EUCJP, "\xc6\xfc\xcb\xdca", "日本a"},
		{japanese.ShiftJIS, "\x83\x5b\x83\x71", "ゼヒ"},
		{nil, "caf\xe9 \xe9", "café é"},
	} {
		var reads []read
		for i := range len(c.bytes) {
			reads = append(reads, read{time.Millisecond, c.bytes[i : i+1]})
		}
		reads = append(reads, read{0, "\x1b[200~" + c.bytes + "\x1b[201~"})
		if got := decodeAll(t, c.charset, reads...); !slices.Equal(got, append(typed(c.want), Paste(c.want))) {
			t.Errorf("%q gives %v, want %q typed and then pasted", c.bytes, got, c.want)
		}
	}
}
