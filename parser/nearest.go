package parser

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/agext/levenshtein"
)

// longestTypo bounds the work of comparing two words, which is quadratic.
const longestTypo = 100

// Nearest returns the candidate, other than word itself, that word is most
// likely a misspelling of, or "" if none is close. The first wins a tie.
func Nearest(word string, candidates []string) string {
	length := utf8.RuneCountInString(word)
	if length > longestTypo {
		return ""
	}
	best, allowed := "", min((length+1)/3, 3)
	for _, candidate := range candidates {
		gap := utf8.RuneCountInString(candidate) - length
		if candidate == word || max(gap, -gap) > allowed {
			continue
		}
		if slips := typoDistance(strings.ToLower(word), strings.ToLower(candidate)); slips <= allowed {
			best, allowed = candidate, slips-1
		}
	}
	return best
}

// typoDistance is the edit distance, but counts two swapped letters as one typo.
func typoDistance(a, b string) int {
	distance := levenshtein.Distance(a, b, nil)
	if distance == 2 && slices.Equal(sortedLetters(a), sortedLetters(b)) {
		return 1
	}
	return distance
}

func sortedLetters(word string) []rune {
	letters := []rune(word)
	slices.Sort(letters)
	return letters
}
