package command

import (
	"context"
	"fmt"
	"strings"
)

const helpWidth = 78

func (r *Runner) help(_ context.Context, req request) (Result, error) {
	if req.args == "" {
		return Result{Lines: overview(), Help: true}, nil
	}
	c, err := lookup(req.args)
	if err != nil {
		return Result{}, err
	}
	return Result{Lines: c.explain()}, nil
}

func overview() []string {
	var lines []string
	heading := ""
	for _, c := range Table() {
		if c.Group != heading {
			heading = c.Group
			lines = append(lines, heading)
		}
		short := ""
		if len(c.Aliases) > 0 {
			short = c.Aliases[0]
		}
		lines = append(lines, fmt.Sprintf("  %-26s %-8s %s", c.BriefUsage(), short, c.Summary))
	}
	return append(lines, "", "`help COMMAND` says more. Enter repeats the last step, and Tab completes.")
}

// BriefUsage is the command's name and arguments for a list, where a long one has room
// only for the first.
func (c Command) BriefUsage() string {
	const room = 26
	if len(c.usage()) <= room {
		return c.usage()
	}
	first, _ := cutWord(c.Args)
	if strings.HasPrefix(first, "[") && !strings.HasSuffix(first, "]") {
		return c.Name + " " + first + " ...]"
	}
	return c.Name + " " + first + " ..."
}

func (c Command) explain() []string {
	lines := append([]string{c.usage()}, wrap(c.description(), helpWidth-2)...)
	if len(c.Aliases) > 0 {
		lines = append(lines, "Also written: "+strings.Join(c.Aliases, ", "))
	}
	if c.Key != "" {
		lines = append(lines, "Key in the screen: "+c.Key)
	}
	for i := 1; i < len(lines); i++ {
		lines[i] = "  " + lines[i]
	}
	return lines
}

// description is Summary as a sentence, and then Help.
func (c Command) description() string {
	return strings.TrimSpace(strings.ToUpper(c.Summary[:1]) + c.Summary[1:] + ". " + c.Help)
}
