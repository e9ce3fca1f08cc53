// Package listingtest helps the tests that walk every opcode of a tier. They run
// in a directory beside this one.
package listingtest

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// CountConstants returns the length of the block of constants, in a Go file, whose
// first has the given type. Reading the source finds one that no table knows of.
func CountConstants(t *testing.T, file, typeName string) int {
	t.Helper()
	tree, err := parser.ParseFile(token.NewFileSet(), file, nil, 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, decl := range tree.Decls {
		block, ok := decl.(*ast.GenDecl)
		if !ok || block.Tok != token.CONST {
			continue
		}
		if name, ok := block.Specs[0].(*ast.ValueSpec).Type.(*ast.Ident); ok && name.Name == typeName {
			return len(block.Specs)
		}
	}
	t.Fatalf("%s has no constants of type %s", file, typeName)
	return 0
}

// Words returns the words of the golden listings that have an extension.
func Words(t *testing.T, extension string) map[string]bool {
	t.Helper()
	paths, err := filepath.Glob("../../testdata/disassembly/*" + extension)
	if err != nil {
		t.Fatal(err)
	}
	words := map[string]bool{}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, word := range strings.Fields(string(text)) {
			words[word] = true
		}
	}
	return words
}
