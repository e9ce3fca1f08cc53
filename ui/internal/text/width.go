package text

import (
	"unicode"
	"unicode/utf8"

	"github.com/clipperhouse/displaywidth"
)

// First returns the start of printable text, and the cells that it fills: a
// run of ASCII, or else one character with its accents and modifiers.
func First(shown string) (piece string, width int) {
	if n := plainPrefix(shown, len(shown)); n > 0 {
		return shown[:n], n
	}
	return firstCluster(shown)
}

// firstCluster measures without regard to RUNEWIDTH_EASTASIAN, which would
// make the borders themselves two cells wide.
func firstCluster(s string) (cluster string, width int) {
	clusters := displaywidth.StringGraphemes(s)
	clusters.Next()
	cluster = clusters.Value()
	return cluster, max(clusters.Width(), spacingLetters(cluster))
}

// spacingLetters counts the letters and spacing vowel signs of a syllable such
// as कि. Many terminals give a cell to each, and would lose the end of a word
// if it had less room. Hangul's letters always share their cells.
func spacingLetters(cluster string) int {
	if _, size := utf8.DecodeRuneInString(cluster); size == len(cluster) {
		return 0
	}
	count := 0
	for _, r := range cluster {
		if unicode.In(r, unicode.L, unicode.Mc) && !unicode.Is(unicode.Hangul, r) {
			count++
		}
	}
	return count
}
