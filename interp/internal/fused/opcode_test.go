package fused

import (
	"slices"
	"testing"

	"hbdbg/interp/internal/listingtest"
	"hbdbg/interp/internal/rules"
)

func TestEveryOpcodeIsNamedAndListed(t *testing.T) {
	if count := listingtest.CountConstants(t, "opcode.go", "opcode"); len(opcodes) != count {
		t.Fatalf("the table has %d of the %d opcodes", len(opcodes), count)
	}
	listed := listingtest.Words(t, ".fused")
	named := map[string]bool{}
	for i, info := range opcodes {
		if info.name == "" || named[info.name] {
			t.Errorf("opcode %d has no name of its own: %q", i, info.name)
		}
		named[info.name] = true
		// Listings leave out traps, and the function that tests for a struct. A jump
		// follows every opMore.
		unlisted := slices.Contains([]opcode{opDetour, opUnless, opTally, opStruct, opMore}, opcode(i))
		if !unlisted && !listed[info.name] {
			t.Errorf("no program in interp/testdata/disassembly has %s", info.name)
		}
		if info.branch != opLeave && !(info.branch.endsRun() && info.branch.isPrimitive()) {
			t.Errorf("the branch of %s is %s", info.name, opcodes[info.branch].name)
		}
	}
}

func TestEveryNativeHasAnInstruction(t *testing.T) {
	for n := range rules.Native(listingtest.CountConstants(t, "../rules/native.go", "Native")) {
		if int(n) >= len(natives) || !natives[n].op.isPrimitive() && n != rules.NativeThrow {
			t.Errorf("native operation %d has none", n)
		}
	}
}
