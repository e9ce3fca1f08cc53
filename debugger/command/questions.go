package command

const aboutAnswers = "It covers the known run, so it has an answer before anything is run. `goto` takes a row's step."

func questionCommands() []Command {
	return []Command{
		{
			Name: "hits", Key: "H", Args: "[LOC] [from N] [if COND] [print EXPR, ...]",
			Summary: "list every time a place is reached",
			Help:    "Each row has the values of the EXPRs then, or else of the variables that the statement uses, as in `hits 26 if i > 5 print mark, lines[i]`. " + aboutAnswers + " Lists 20 at a time, counting from 0; `hits/100 26 from 500` lists 100, starting at 500.",
			run:     (*Runner).hits, complete: (*Runner).locationThenNames, sized: true, edition: 1,
		},
		{
			Name: "calls", Key: "T", Args: "[FUNCTION] [from N] [if COND]",
			Summary: "show the tree of calls, with results",
			Help:    "The calls under the selected one, each with its arguments as they were and its result or exception. With FUNCTION or COND, the matching calls of the whole run, in order. COND sees the parameters and `@result`, as in `calls wins if @result`. A tail call follows its caller, and shares its result.",
			run:     (*Runner).calls, complete: (*Runner).locationThenNames, sized: true, edition: 1,
		},
		{
			Name: "throws", Args: "[NAME] [from N]",
			Summary: "list every exception, and what caught it",
			Help:    "With NAME, only the exceptions of that name. " + aboutAnswers,
			run:     (*Runner).throws, sized: true, edition: 1,
		},
		{
			Name:    "flow",
			Summary: "show what each line did in this call",
			Help:    "The selected call's source. Beside a line is what it last did in this call, and in this round of its loop; the current line has the values that it is about to use. `-` marks a branch that was not taken. It shows 60 lines around the current one; `flow/200` shows 200.",
			run:     (*Runner).flow, sized: true, edition: 1,
		},
		{
			Name: "origin", Key: "Y", Args: "[TARGET | output LINE]",
			Summary: "show how a value came to be",
			Help:    "A tree of the steps that made it, down to literals, input and edits. Plain copies are passed over. At an exception, `origin` alone explains the operands that failed. A row that ends in … has more under it; `origin/100 total` shows 100 rows.",
			run:     (*Runner).origin, complete: (*Runner).targetNames, sized: true, edition: 1,
		},
		{
			Name: "whynot", Key: "W", Args: "[LOC]",
			Summary: "go to what kept a place from running",
			Help:    "Goes back to the latest guard, loop test, early exit or throw that turned the program away from LOC, and gives the values; `last` returns. For a function that was never called, it follows the places that could have called it, and lists them if there are several. LINE:COL asks about a part of a line.",
			run:     (*Runner).whyNot, complete: (*Runner).functionNames, edition: 1,
		},
		{
			Name:    "profile",
			Summary: "show where the steps go",
			Help:    "Functions with their calls, own steps and total steps, and then the lines that take the most steps. A row's step is the first of that function or line. It covers the known run, and shows 10 of each; `profile/50` shows 50.",
			run:     (*Runner).profile, sized: true, edition: 1,
		},
		{
			Name: "bindings", Args: "[NAME] [from N]",
			Summary: "show whose variables the functions read",
			Help:    "For each function that reads NAME without having bound it: whose binding it found, how often, and the first such read. With no NAME, only the suspects: variables that a function got from several functions, or from one that it is not written in. " + aboutAnswers,
			run:     (*Runner).bindings, complete: (*Runner).freeNames, sized: true, edition: 1,
		},
	}
}
