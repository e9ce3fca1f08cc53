package source

import (
	"os"
	"path/filepath"
	"testing"
)

func TestSaves(t *testing.T) {
	dir := t.TempDir()
	target, link, spare := filepath.Join(dir, "target"), filepath.Join(dir, "link"), filepath.Join(dir, "spare")
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	write := func(path, text string) { must(os.WriteFile(path, []byte(text), 0o666)) }
	write(target, "1\n")
	if os.Symlink(target, link) != nil {
		t.Skip("this system has no links")
	}
	file, src, err := Open(link)
	must(err)
	saves, err := file.Saves(src)
	must(err)
	// toldAt takes 0 for a save that is never told.
	toldAt := func(want int, what string) {
		t.Helper()
		got := 0
		for look := 1; look <= 2*cutLooks && got == 0; look++ {
			if saves.look() {
				got = look
			}
		}
		if got != want {
			t.Fatalf("%s: told at look %d, want %d", what, got, want)
		}
	}

	write(target, "1\n")
	toldAt(0, "the same text")
	write(target, "2\n")
	toldAt(2, "a write through a link")
	toldAt(0, "no further write")
	write(spare, "3\n")
	must(os.Rename(spare, target))
	toldAt(2, "a rename")
	must(os.Remove(target))
	toldAt(0, "a deletion")
	write(target, "4\n5\n")
	toldAt(2, "a file made again")
	write(target, "4\n")
	toldAt(cutLooks+1, "a text that stops short")

	for _, part := range []string{"", "6", "6 +"} {
		write(target, part)
		for range cutLooks / 2 {
			if saves.look() {
				t.Fatalf("told of the part %q", part)
			}
		}
	}
	write(target, "6 + 7\n")
	toldAt(2, "the whole of a slow write")

	write(spare, "8\n")
	must(os.Remove(link))
	must(os.Symlink(spare, link))
	toldAt(2, "a link to another file")
}
