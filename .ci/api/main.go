// Command api prints the exported API of the module in the working directory
// as one Go package without code, for apidiff to compare.
//
// Go source stays readable by later toolchains, which export data does not.
// It is one package because apidiff follows an alias only within a package:
// it would take a type that moved to an internal one for a different type.
// So interp.Machine is written Interp_Machine, and a type that users can
// reach but not name begins with a small letter.
package main

import (
	"go/format"
	"go/types"
	"log"
	"os"

	"golang.org/x/tools/go/packages"
)

func main() {
	log.SetFlags(0)
	config := &packages.Config{Mode: packages.NeedName | packages.NeedTypes | packages.NeedSyntax | packages.NeedModule}
	loaded, err := packages.Load(config, "./...")
	if err != nil {
		log.Fatal(err)
	}
	if packages.PrintErrors(loaded) > 0 || len(loaded) == 0 {
		log.Fatal("the module does not build")
	}
	var all []*types.Package
	for _, p := range loaded {
		all = append(all, p.Types)
	}
	source, err := format.Source(describe(loaded[0].Module.Path, all))
	if err != nil {
		log.Fatal(err)
	}
	if _, err := os.Stdout.Write(source); err != nil {
		log.Fatal(err)
	}
}
