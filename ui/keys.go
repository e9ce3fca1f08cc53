package ui

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"hbdbg/debugger/command"
)

// A binding is a key with a word for the bottom line and a phrase for the help.
type binding struct {
	key.Binding
	about string
}

func bind(label, word, about string, keys ...string) binding {
	return binding{key.NewBinding(key.WithKeys(keys...), key.WithHelp(label, word)), about}
}

// matches reports whether k is b's key.
func (b binding) matches(k tea.KeyMsg) bool { return key.Matches(k, b.Binding) }

// as returns b with another word for the bottom line.
func (b binding) as(word string) binding {
	b.SetHelp(b.Help().Key, word)
	return b
}

// saying returns b with another phrase for the help.
func (b binding) saying(about string) binding {
	b.about = about
	return b
}

// A commandKey is the key of a command in the table.
type commandKey struct {
	binding
	command.Command
}

// A keyGroup is one heading of the help.
type keyGroup struct {
	title    string
	bindings []binding
}

// keyMap holds every key. Dispatch, the bottom line, the help and docs/screen.md all read it.
type keyMap struct {
	commands []commandKey

	line, pause, nextPane, previousPane, zoom, message, suspend binding
	copy, repaint                                               binding
	up, down, pageUp, pageDown, first, last                     binding
	again, breakIf, goToLine, here, nextMatch, previousMatch    binding
	panLeft, panRight, counts                                   binding
	open, fold, history, change                                 binding
	showBreakpoint, toggle, edit, remove, goToPrint             binding
	submit, leave, complete, older, newer, endInput, close      binding
	choose, branch, dismiss                                     binding
}

func newKeyMap() keyMap {
	return keyMap{
		commands: commandKeys(),

		line:         bind(":", "command", "type any command", ":"),
		pause:        bind("esc", "pause", "pause a running program; so does ctrl+c", "esc", "ctrl+c"),
		nextPane:     bind("tab", "pane", "focus the next pane", "tab"),
		previousPane: bind("shift+tab", "pane", "focus the previous pane", "shift+tab"),
		zoom:         bind("z", "zoom", "give the focused pane the whole screen, or give it back", "z"),
		message:      bind("m", "message", "show the whole of it", "m"),
		copy:         bind("v", "copy", "copy the value or line under the cursor", "v"),
		repaint:      bind("ctrl+l", "repaint", "draw the whole screen again", "ctrl+l"),
		suspend:      bind("ctrl+z", "suspend", "suspend to the shell", "ctrl+z"),

		up:       bind("↑ k", "up", "move the cursor up", "up", "k"),
		down:     bind("↓ j", "down", "move the cursor down", "down", "j"),
		pageUp:   bind("pgup", "page up", "a page up", "pgup", "ctrl+b"),
		pageDown: bind("pgdn", "page down", "a page down", "pgdown", "ctrl+f"),
		first:    bind("home", "top", "to the first row", "home"),
		last:     bind("end", "bottom", "to the last row", "end", "G"),

		again:         bind("enter", "again", "repeat the last step", "enter"),
		breakIf:       bind("B", "break if", "set a breakpoint with a condition at the cursor", "B"),
		goToLine:      bind("g", "line", "go to a line by its number", "g"),
		here:          bind(".", "here", "back to where the program is", "."),
		nextMatch:     bind("]", "next match", "next match of the search", "]"),
		previousMatch: bind("[", "previous", "previous match", "["),
		panLeft:       bind("<", "left", "scroll left", "<", "shift+left"),
		panRight:      bind(">", "right", "scroll right", ">", "shift+right"),
		counts:        bind("#", "counts", "show or hide how often each line runs", "#"),

		open:    bind("enter", "open", "open or close a value; on a call, select it", "enter"),
		fold:    bind("space", "fold", "open or close a value or a call", " "),
		history: bind("h", "history", "list the values that the row has had", "h"),
		change:  bind("e", "set", "change the row's value", "e"),

		showBreakpoint: bind("enter", "show", "show it in the source", "enter"),
		toggle:         bind("space", "on/off", "switch it on or off", " "),
		edit:           bind("e", "condition", "edit its condition", "e"),
		remove:         bind("x", "delete", "delete it", "x", "delete", "backspace"),
		goToPrint:      bind("enter", "go to its print", "go to the print that wrote the line", "enter"),

		submit:   bind("enter", "run", "run the command or send the input; an empty command repeats the last step", "enter"),
		leave:    bind("esc", "cancel", "leave the prompt", "esc", "ctrl+c"),
		complete: bind("tab", "complete", "complete a command or a name; again for the next choice", "tab"),
		older:    bind("↑", "earlier", "recall an earlier line", "up", "ctrl+p"),
		newer:    bind("↓", "later", "recall a later line", "down", "ctrl+n"),
		endInput: bind("ctrl+d", "end input", "end the program's input, on an empty line", "ctrl+d"),

		choose:  bind("enter", "go there", "go to the row, or show the rows of a fold", "enter"),
		branch:  bind("space", "open", "open or close a row of a tree", " "),
		dismiss: bind("x", "close", "close the pane from any other but Breakpoints", "x"),

		close: bind("esc", "close", "close it; so does q", "esc", "q", "ctrl+c"),
	}
}

func commandKeys() []commandKey {
	// Where a key does more than its command, the help says what.
	about := map[string]string{
		"until": "run to the cursor",
		"break": "set or remove a breakpoint at the cursor",
		"hits":  "list every time the cursor's line is reached",
		"input": "open the input prompt",
		"help":  "show the keys and commands",
	}
	var keys []commandKey
	for _, c := range command.Table() {
		if c.Key == "" {
			continue
		}
		if summary, ok := about[c.Name]; ok {
			c.Summary = summary
		}
		name := strings.NewReplacer("→", "right", "←", "left").Replace(c.Key)
		keys = append(keys, commandKey{bind(c.Key, c.Name, c.Summary, name), c})
	}
	return keys
}

// command returns the key of a command.
func (k *keyMap) command(name string) binding {
	return k.commands[slices.IndexFunc(k.commands, func(c commandKey) bool { return c.Name == name })].binding
}

// commandFor returns the command that a key stands for.
func (k *keyMap) commandFor(msg tea.KeyMsg) (command.Command, bool) {
	for _, c := range k.commands {
		if c.matches(msg) {
			return c.Command, true
		}
	}
	return command.Command{}, false
}

// isMove reports whether a key steps or runs the program.
func (k *keyMap) isMove(msg tea.KeyMsg) bool {
	c, _ := k.commandFor(msg)
	return slices.Contains([]string{"expr", "step", "next", "finish", "continue", "until", "round"}, strings.TrimPrefix(c.Name, "reverse-"))
}

// groups lists every key under a heading.
func (k *keyMap) groups() []keyGroup {
	var groups []keyGroup
	for _, c := range k.commands {
		if len(groups) == 0 || groups[len(groups)-1].title != c.Group {
			groups = append(groups, keyGroup{title: c.Group})
		}
		last := &groups[len(groups)-1]
		last.bindings = append(last.bindings, c.binding)
		if c.Name == "break" {
			last.bindings = append(last.bindings, k.breakIf)
		}
	}
	return append(groups,
		keyGroup{"Screen", []binding{k.line, k.pause, k.nextPane, k.previousPane, k.zoom, k.repaint, k.suspend}},
		keyGroup{"In any pane", []binding{k.up, k.down, k.pageUp, k.pageDown, k.first, k.last, k.copy}},
		keyGroup{"In Source", []binding{k.again, k.goToLine, k.here, k.panLeft, k.panRight, k.counts}},
		keyGroup{"At a match", []binding{k.nextMatch, k.previousMatch}},
		keyGroup{"In Scope chain", []binding{k.open, k.fold, k.onRow("print"), k.onRow("watch"), k.onRow("why"), k.onRow("origin"), k.history, k.change}},
		keyGroup{"In Breakpoints", []binding{k.showBreakpoint, k.toggle, k.edit, k.remove}},
		keyGroup{"In Output", []binding{k.goToPrint, k.command("origin").saying("origin, for what the line printed")}},
		keyGroup{"In an answer", []binding{k.choose, k.branch, k.close.saying("stop a search; else close the pane, as q does"), k.dismiss}},
		keyGroup{"At a prompt", []binding{k.submit, k.leave, k.complete, k.older, k.newer, k.endInput}},
		keyGroup{"At a cut message", []binding{k.message}},
		keyGroup{"In help or a long reply", []binding{k.close}},
	)
}

// onRow describes a command's key as it acts in the scope chain.
func (k *keyMap) onRow(name string) binding {
	return k.command(name).saying(name + ", for the value on the row")
}
