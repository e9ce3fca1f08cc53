package testprogs

import (
	"path"
	"testing"

	"hbdbg/interp"
	"hbdbg/parser"
	"hbdbg/testprogs/generate"
)

func TestExpandedProgramsDoTheSame(t *testing.T) {
	var programs []string
	for file, text := range unpack(t, "testdata/conformance/honu.txtar") {
		if path.Ext(file) == ".honu" {
			programs = append(programs, text)
		}
	}
	for _, language := range generate.Languages() {
		for seed := uint64(0); language.Name == "honu" && seed < 40; seed++ {
			programs = append(programs, language.Program(seed).Text)
		}
	}
	for _, text := range programs {
		expanded, err := interp.Expand(parser.NewSource("p.honu", text), interp.Options{})
		if err != nil || expanded == text {
			continue
		}
		want, wantErr := run(t, "p.honu", text, "")
		if got, err := run(t, "p.honu", expanded, ""); got != want || exitStatus(err) != exitStatus(wantErr) {
			t.Errorf("%s\nprinted\n%s%v\nbut its expansion\n%s\nprinted\n%s%v", text, want, wantErr, expanded, got, err)
		}
	}
}
