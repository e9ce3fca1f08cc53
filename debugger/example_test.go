package debugger_test

import (
	"context"
	"fmt"
	"log"

	"hbdbg/debugger"
	"hbdbg/parser"
)

// Run a program to its end, and ask how an element came by its value.
func Example() {
	src := parser.NewSource("scores.hnb", `{
  scores = [3, 4];
  reset = fun list : list[1] = 0;
  reset(scores);
  scores
}`)
	s, err := debugger.New(src, debugger.Options{})
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	end, err := s.Move(ctx, debugger.Continue, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("finished:", end.Result)

	write, err := s.Why(ctx, "scores[1]")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("written on line", write.Position.Line, "in", s.Frame(0).Signature)
	for _, b := range s.Scope(0) {
		fmt.Println(b.Name, "was", b.Value.Text(80))
	}
	// Output:
	// finished: [3, 0]
	// written on line 3 in reset(list)
	// list was [3, 4]
}
