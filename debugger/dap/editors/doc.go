// Package editors has no code. Its folders are the VS Code extension, which
// cmd/release packs, and the Vim plugin. Its tests keep the words of their
// grammars in step with the lexers:
//
//	go test ./debugger/dap/editors -update
package editors
