package command

const aboutAnswers = "It covers the known run, so it has an answer before anything is run. `goto` takes a row's step."

func questionCommands() []Command {
	return []Command{
		{
			Name: "hits", Key: "H", Args: "[LOC] [from N] [if COND] [print EXPR, ...]",
			Summary: "list every time a place is reached",
			Help:    "Each row has the values of the EXPRs then, or else of the variables that the statement uses, as in `hits 48 if spot > 1 print spot, xTurn`. " + aboutAnswers + " Lists 20 at a time, counting from 0; `hits/100 16 from 500` lists 100, starting at 500.",
			run:     (*Runner).hits, complete: (*Runner).locationThenNames, sized: true, edition: 1,
		},
	}
}
