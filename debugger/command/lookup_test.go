package command

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// releasedWords reads a frozen table, as a map from each word to its meaning.
func releasedWords(t *testing.T, file string) map[string]string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", file))
	if err != nil {
		t.Fatal(err)
	}
	meanings := map[string]string{}
	for line := range strings.Lines(string(data)) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		meaning, words, ok := strings.Cut(line, ":")
		if !ok {
			t.Fatalf("%s: no colon in %q", file, line)
		}
		for word := range strings.FieldsSeq(words) {
			meanings[word] = meaning
		}
	}
	if len(meanings) == 0 {
		t.Fatalf("%s lists no words", file)
	}
	return meanings
}

func checkMeanings(t *testing.T, table []Command, meanings map[string]string) {
	t.Helper()
	for word, want := range meanings {
		if c, err := lookupIn(table, word); err != nil || c.Name != want {
			t.Errorf("%s gives %q, %v; want %s (a new command needs a later edition)", word, c.Name, err, want)
		}
	}
}

func TestReleasedCommandWordsKeepTheirMeaning(t *testing.T) {
	checkMeanings(t, Table(), releasedWords(t, "released_commands.txt"))
}

func TestReleasedTopicWordsKeepTheirMeaning(t *testing.T) {
	for word, want := range releasedWords(t, "released_topics.txt") {
		if got, _ := lookupTopic(word); got.name != want {
			t.Errorf("info %s gives %q; want %s", word, got.name, want)
		}
	}
}

// Each command gets a newer rival that shares all its abbreviations, its aliases
// and its key, and that comes first in the table.
func TestNewerCommandsTakeNoReleasedWord(t *testing.T) {
	var rivals []Command
	for _, c := range Table() {
		rivals = append(rivals, Command{Name: c.Name + "-too", Aliases: c.Aliases, Key: c.Key, edition: c.edition + 1})
	}
	table := append(rivals, Table()...)
	checkMeanings(t, table, releasedWords(t, "released_commands.txt"))
	checkMeanings(t, table, map[string]string{"history-": "history-too", "print-too": "print-too"})
}

func TestTheOlderMeaningWins(t *testing.T) {
	table := []Command{
		{Name: "hikers", edition: 2},
		{Name: "hike", edition: 1},
		{Name: "hint", edition: 1},
		{Name: "hinge", edition: 1},
		{Name: "dig", Aliases: []string{"di"}, edition: 1},
		{Name: "history"},
		{Name: "disable"},
		{Name: "display"},
	}
	checkMeanings(t, table, map[string]string{
		"hi": "history", "hik": "hike", "hike": "hike", "hiker": "hikers", "hint": "hint",
		"di": "dig", // it was ambiguous, so it was free
	})
	for word, want := range map[string]string{
		"hin":  `"hin" could be hint or hinge`,
		"d":    `"d" could be disable or display`,
		"hnit": `unknown command "hnit"; did you mean hint?`,
	} {
		if _, err := lookupIn(table, word); err == nil || err.Error() != want {
			t.Errorf("%s gives the error %v; want %s", word, err, want)
		}
	}
}
