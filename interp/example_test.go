package interp_test

import (
	"fmt"
	"io"
	"log"

	"hbdbg/interp"
	"hbdbg/parser"
)

// terminal is a console with no input.
type terminal struct{}

func (terminal) Print(text string)            { fmt.Print(text) }
func (terminal) ReadLine(int) (string, error) { return "", io.EOF }

// Stop each time that a line is reached, and look at a variable.
func Example() {
	src := parser.NewSource("powers.hnb", `for (n = 1; n < 5; n = n * 2)
  print(n * n)`)
	m, err := interp.New(src, terminal{}, interp.Options{})
	if err != nil {
		log.Fatal(err)
	}
	m.SetTraps(interp.Traps{Points: m.LinePoints(2)})
	for m.Run(interp.Limits{Steps: 1000}) == interp.Hooked {
		n, _ := m.Lookup(0, "n")
		fmt.Print(n.Value.Text(20), " squared is ")
	}
	// Output:
	// 1 squared is 1
	// 2 squared is 4
	// 4 squared is 16
}
