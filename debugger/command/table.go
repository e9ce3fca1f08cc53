// Package command is the debugger's command language. One table drives
// dispatch, help, completion and the reference in docs/commands.md, for the
// console and for the screen's command line alike.
package command

import (
	"context"
	"slices"

	"hbdbg/debugger"
)

// A Command is one row of the table.
type Command struct {
	Name    string
	Aliases []string
	Key     string // its key in the screen: "s", "→", or ""
	Args    string // as in a usage line; brackets mark what may be left out
	Group   string // the heading it is listed under
	Summary string // a short phrase
	Help    string // whole sentences that add to Summary, not wrapped; may be ""

	run      handler
	complete completer // nil if its arguments cannot be guessed
	repeats  bool      // an empty line runs it again
	sized    bool      // it may be written NAME/SIZE
	verbatim bool      // white space around its argument counts

	// edition is 0 for the commands of the first release, and one higher for
	// each later release that adds some. Where commands share an abbreviation,
	// the lowest edition has it.
	edition int
}

// A handler carries out one command.
type handler func(*Runner, context.Context, request) (Result, error)

// Table returns every command, group by group, in the order of the help.
func Table() []Command {
	return slices.Concat(
		group("Running", runningCommands()),
		group("Going back", historyCommands()),
		group("The whole run", questionCommands()),
		group("Breakpoints", breakpointCommands()),
		group("Values", valueCommands()),
		group("Looking around", lookingCommands()),
		group("Session", sessionCommands()),
	)
}

func group(name string, commands []Command) []Command {
	for i := range commands {
		commands[i].Group = name
	}
	return commands
}

// stepping makes c a command that moves by m.
func stepping(m debugger.Motion, c Command) Command {
	c.Args, c.repeats = "[COUNT]", true
	c.run = func(r *Runner, ctx context.Context, req request) (Result, error) { return r.move(ctx, m, req) }
	return c
}

const (
	aboutLocations = "LOC is `LINE`, `LINE:COL`, `FILE:LINE`, `+N` or `-N` lines from here, or the name of a function."
	aboutRounds    = "The loop is the innermost around the selected call's line. Breakpoints are passed by, and so are rounds that do not reach the line."
	aboutTargets   = "TARGET is a variable, an element or a field, as the selected frame sees it: `x`, `a[2]`, `d[\"k\"]`."
)

func runningCommands() []Command {
	return []Command{
		stepping(debugger.Expr, Command{
			Name: "expr", Aliases: []string{"e", "si", "stepi"}, Key: "→",
			Summary: "evaluate one sub-expression",
			Help:    "The part just evaluated is replaced by its value in the current expression.",
		}),
		stepping(debugger.Step, Command{
			Name: "step", Aliases: []string{"s"}, Key: "s",
			Summary: "run one statement, into calls",
		}),
		stepping(debugger.Next, Command{
			Name: "next", Aliases: []string{"n"}, Key: "n",
			Summary: "run one statement, over calls",
			Help:    "Recursive calls are stepped over too. A breakpoint inside a call still stops.",
		}),
		stepping(debugger.Finish, Command{
			Name: "finish", Aliases: []string{"fin", "so", "stepout"}, Key: "f",
			Summary: "run until the selected call returns",
			Help:    "Shows the value that it returned.",
		}),
		stepping(debugger.Continue, Command{
			Name: "continue", Aliases: []string{"c"}, Key: "c",
			Summary: "run to a breakpoint or the end",
			Help:    "Ctrl-C pauses the program.",
		}),
		{
			Name: "until", Aliases: []string{"advance"}, Key: "t", Args: "LOC",
			Summary: "run to a place",
			Help:    aboutLocations + " A breakpoint on the way still stops. The key runs to the cursor.",
			run:     (*Runner).until, complete: (*Runner).functionNames,
		},
		{
			Name: "round", Key: "]", Args: "[COUNT]",
			Summary: "go to this line in the loop's next round",
			Help:    aboutRounds,
			run:     (*Runner).round, repeats: true, edition: 1,
		},
		{
			Name: "input", Key: "i", Args: "[TEXT]",
			Summary: "queue a line for the program to read",
			Help:    "TEXT is taken as it stands, without quotes. The program does not run until the next move. New input in the past discards the recorded future.",
			run:     (*Runner).input, verbatim: true,
		},
		{
			Name:    "eof",
			Summary: "end the program's input",
			Help:    "The same as Ctrl-D at the input prompt. Lines already queued are read first.",
			run:     (*Runner).endInput,
		},
	}
}

func historyCommands() []Command {
	return []Command{
		stepping(debugger.ReverseExpr, Command{
			Name: "reverse-expr", Aliases: []string{"re", "rsi", "reverse-stepi"}, Key: "←",
			Summary: "go back one sub-expression",
		}),
		stepping(debugger.ReverseStep, Command{
			Name: "reverse-step", Aliases: []string{"rs", "back"}, Key: "S",
			Summary: "go back one statement, into calls",
			Help:    "Output and hit counts go back too. Going forward again replays the input without asking.",
		}),
		stepping(debugger.ReverseNext, Command{
			Name: "reverse-next", Aliases: []string{"rn"}, Key: "N",
			Summary: "go back one statement, over calls",
		}),
		stepping(debugger.ReverseFinish, Command{
			Name: "reverse-finish", Aliases: []string{"rf"}, Key: "F",
			Summary: "go back to where this call was made",
			Help:    "Leaves the selected call by the way it came in.",
		}),
		stepping(debugger.ReverseContinue, Command{
			Name: "reverse-continue", Aliases: []string{"rc", "rw", "rewind"}, Key: "C",
			Summary: "go back to a breakpoint or the start",
			Help:    "Honours conditions, watches and catches, also those added after the run.",
		}),
		{
			Name: "reverse-round", Key: "[", Args: "[COUNT]",
			Summary: "go to this line in the round before",
			Help:    aboutRounds,
			run:     (*Runner).reverseRound, repeats: true, edition: 1,
		},
		{
			Name: "why", Key: "y", Args: "TARGET",
			Summary: "go to the write that made a value",
			Help:    "Stops just before the write that gave TARGET its present value, through any alias. For a parameter, that is the call that passed it. " + aboutTargets,
			run:     (*Runner).why, complete: (*Runner).targetNames,
		},
		{
			Name: "history", Args: "TARGET",
			Summary: "list the values something has had",
			Help:    "Each comes with its line and a step for `goto`. Lists the latest 20; `history/100 x` lists the latest 100. " + aboutTargets,
			run:     (*Runner).history, complete: (*Runner).targetNames, sized: true,
		},
		{
			Name:    "when",
			Summary: "show the number of the present step",
			run:     (*Runner).when,
		},
		{
			Name: "goto", Args: "STEP | MARK | output LINE",
			Summary: "go to a step, a mark or a line's print",
			Help:    "`when` and `history` give step numbers. `goto output 3` goes to the statement that wrote line 3 as `output` numbers it, which counts the lines of input too.",
			run:     (*Runner).gotoStep, complete: (*Runner).gotoTargets,
		},
		{
			Name: "mark", Key: "m", Args: "[NAME]",
			Summary: "name this moment, or list the names",
			Help:    "`goto NAME` returns to it. Marks show on the timeline, and are saved in a recording. One is deleted if an edit or new input replaces its moment.",
			run:     (*Runner).mark, edition: 1,
		},
		{
			Name: "unmark", Args: "NAME",
			Summary: "remove a mark",
			run:     (*Runner).unmark, complete: (*Runner).markNames, edition: 1,
		},
		{
			Name: "last", Aliases: []string{"undo"},
			Summary: "undo the last move",
			run:     (*Runner).last,
		},
	}
}

func breakpointCommands() []Command {
	return []Command{
		{
			Name: "break", Aliases: []string{"b"}, Key: "b", Args: "[LOC] [if COND]",
			Summary: "stop at a place",
			Help:    aboutLocations + " Without one it is the current line. A line with no code gives the next that has some. With COND it stops only when that is true, as in `break 26 if i == 4`. In the screen `b` toggles a breakpoint at the cursor and `B` asks for a condition.",
			run:     (*Runner).addBreak, complete: (*Runner).locationThenNames,
		},
		{
			Name: "tbreak", Aliases: []string{"tb"}, Args: "[LOC] [if COND]",
			Summary: "stop at a place once",
			Help:    "Like `break`, but it is deleted when it stops.",
			run:     (*Runner).addTemporaryBreak, complete: (*Runner).locationThenNames,
		},
		{
			Name: "log", Aliases: []string{"trace"}, Args: "LOC TEXT",
			Summary: "print at a place without stopping",
			Help:    "Expressions in braces are replaced by their values, as in `log 26 i is {i}`.",
			run:     (*Runner).addLog, complete: (*Runner).locationThenNames,
		},
		{
			Name: "watch", Key: "w", Args: "TARGET [if COND]",
			Summary: "stop when a value changes",
			Help:    aboutTargets + " It stops for a change at any depth, through any alias, and shows old and new. COND may use @old and @new. A watch on a call's own variable ends when the call returns.",
			run:     (*Runner).addWatch, complete: (*Runner).targetNames,
		},
		{
			Name: "catch", Args: "[NAME] [if COND]",
			Summary: "stop where an exception is thrown",
			Help:    "Stops even for one that will be caught; with NAME, only for exceptions of that name. An uncaught exception always stops.",
			run:     (*Runner).addCatch,
		},
		{
			Name: "condition", Aliases: []string{"cond"}, Args: "ID [COND]",
			Summary: "change or remove a condition",
			Help:    "A condition that cannot be evaluated stops the program and shows the error.",
			run:     (*Runner).condition, complete: (*Runner).idThenNames,
		},
		{
			Name: "ignore", Args: "ID COUNT",
			Summary: "skip a breakpoint's next hits",
			run:     (*Runner).ignore, complete: (*Runner).breakpointIDs,
		},
		{
			Name: "breakpoints", Aliases: []string{"bp"},
			Summary: "list breakpoints and their hits",
			Help:    "Watches, catches and log points are listed too, and share one series of ids that counts from 1.",
			run:     (*Runner).listBreakpoints,
		},
		{
			Name: "enable", Args: "[ID...]",
			Summary: "switch breakpoints on",
			Help:    "Without an id, all of them.",
			run:     (*Runner).enable, complete: (*Runner).breakpointIDs,
		},
		{
			Name: "disable", Args: "[ID...]",
			Summary: "switch breakpoints off",
			Help:    "Without an id, all of them.",
			run:     (*Runner).disable, complete: (*Runner).breakpointIDs,
		},
		{
			Name: "delete", Args: "[ID...]",
			Summary: "remove breakpoints",
			Help:    "Without an id, all of them.",
			run:     (*Runner).deleteBreakpoints, complete: (*Runner).breakpointIDs,
		},
		{
			Name: "clear", Args: "[LOC]",
			Summary: "remove the breakpoints at a place",
			Help:    "Without LOC, those on the current line.",
			run:     (*Runner).clear, complete: (*Runner).functionNames,
		},
	}
}

func valueCommands() []Command {
	return []Command{
		{
			Name: "print", Aliases: []string{"p"}, Key: "p", Args: "EXPR",
			Summary: "show the value of an expression",
			Help:    "EXPR is evaluated in the selected frame. It may call functions, but leaves no trace on the program's state, input or output, and gives up if it runs too long. A long value is cut; `print/5000 x` shows up to 5000 characters.",
			run:     (*Runner).print, complete: (*Runner).expressionNames, sized: true,
		},
		{
			Name: "expand", Aliases: []string{"x"}, Args: "EXPR [from N]",
			Summary: "list elements or fields, one a line",
			Help:    "Lists 20 at a time, counting from 0; `expand/100 a from 500` lists 100, starting at 500.",
			run:     (*Runner).expand, complete: (*Runner).expressionNames, sized: true,
		},
		{
			Name: "display", Args: "[EXPR]",
			Summary: "show an expression at every stop",
			Help:    "Without EXPR, shows all displays now.",
			run:     (*Runner).display, complete: (*Runner).expressionNames,
		},
		{
			Name: "undisplay", Args: "[ID...]",
			Summary: "remove displays",
			Help:    "Without an id, all of them.",
			run:     (*Runner).undisplay, complete: (*Runner).displayIDs,
		},
		{
			Name: "set", Args: "TARGET = EXPR",
			Summary: "change a value in the program",
			Help:    aboutTargets + " In the past it discards the recorded future. Going back over it undoes it, and going forward redoes it. In typed Honu, a value that does not fit the declared type gets a warning, and is set all the same.",
			run:     (*Runner).set, complete: (*Runner).targetNames,
		},
		{
			Name: "locals", Aliases: []string{"args"},
			Summary: "list the selected call's variables",
			run:     (*Runner).locals,
		},
		{
			Name: "scopes", Args: "[COUNT] [from N]",
			Summary: "list every call's variables",
			Help:    "Innermost first. A variable is marked when an inner call shadows it, when it has just changed, and when the current expression reads it. A container with several names has a tag, such as #1. A long chain is folded; COUNT and `from` page through it.",
			run:     (*Runner).scopes,
		},
	}
}

func lookingCommands() []Command {
	return []Command{
		{
			Name: "backtrace", Aliases: []string{"bt", "where", "stack"}, Args: "[COUNT] [from N]",
			Summary: "list the calls in progress",
			Help:    "Innermost first, with `>` at the selected frame. A deep stack is folded; `backtrace 50 from 1000` lists 50 frames, starting at frame 1000.",
			run:     (*Runner).backtrace,
		},
		{
			Name: "up", Key: "u", Args: "[COUNT]",
			Summary: "select the caller's frame",
			Help:    "Commands that take an expression then see what that call sees. Every move selects frame 0 again.",
			run:     (*Runner).up,
		},
		{
			Name: "down", Key: "d", Args: "[COUNT]",
			Summary: "select the frame that it called",
			run:     (*Runner).down,
		},
		{
			Name: "frame", Args: "[N]",
			Summary: "select a frame by number",
			Help:    "The innermost is 0. Without N, shows the selected frame.",
			run:     (*Runner).frame,
		},
		{
			Name: "list", Aliases: []string{"l", "ls"}, Args: "[LOC | FIRST,LAST]",
			Summary: "show source",
			Help:    "Shows the lines around LOC, or around the current line; a second `list` goes on from there. `>` marks the current line, `*` a breakpoint and `o` a disabled one.",
			run:     (*Runner).list, complete: (*Runner).functionNames,
		},
		{
			Name: "find", Aliases: []string{"search"}, Key: "/", Args: "[TEXT]",
			Summary: "search the source",
			Help:    "Case is ignored unless TEXT has a capital. Without TEXT, goes on with the last search.",
			run:     (*Runner).find, complete: (*Runner).targetNames,
		},
		{
			Name: "output", Args: "[COUNT] [from N]",
			Summary: "show what the program has printed",
			Help:    "Shows the last 20 lines up to the present step, numbered for `goto output`.",
			run:     (*Runner).output,
		},
		{
			Name: "info", Args: "TOPIC",
			Summary: "list something, as in gdb",
			Help:    "TOPIC is `breakpoints`, `watchpoints`, `display`, `locals`, `args`, `frame`, `stack` or `functions`.",
			run:     (*Runner).info, complete: (*Runner).topicNames,
		},
	}
}

func sessionCommands() []Command {
	return []Command{
		{
			Name: "restart", Aliases: []string{"r", "start"}, Key: "r",
			Summary: "go back to the start",
			Help:    "Breakpoints and displays stay. Edits and typed input are forgotten; `goto 0` keeps them.",
			run:     (*Runner).restart,
		},
		{
			Name:    "run",
			Summary: "restart, then continue",
			run:     (*Runner).runFromStart,
		},
		{
			Name: "save", Args: "FILE",
			Summary: "write the session as a recording",
			Help:    "The file, by convention FILE.hbrec, holds the program, its input and all that you have set. `hbdbg FILE.hbrec` opens it at this moment, on any machine. It replaces no file but another recording.",
			run:     (*Runner).save, edition: 1,
		},
		{
			Name: "reload", Key: "R",
			Summary: "restart with the file as now saved",
			Help:    "Breakpoints follow their code, even if it was moved or edited a little, and the input already typed is kept. After a syntax error the old program stays.",
			run:     (*Runner).reload,
		},
		{
			Name: "rerun", Key: "ctrl+r", edition: 1,
			Summary: "run the saved file to what differs",
			Help:    "It runs on the same input, and stops at the first output, request for input, uncaught exception or end that is not as it was. If there is none, it returns to the same code on the same visit. Breakpoints and marks follow their code; edits made with `set` are dropped.",
			run:     (*Runner).rerun,
		},
		{
			Name: "help", Aliases: []string{"h"}, Key: "?", Args: "[COMMAND]",
			Summary: "list the commands, or explain one",
			run:     (*Runner).help, complete: (*Runner).commandNames,
		},
		{
			Name: "quit", Aliases: []string{"q", "exit"}, Key: "q",
			Summary: "leave the debugger",
			run:     (*Runner).quit,
		},
	}
}
