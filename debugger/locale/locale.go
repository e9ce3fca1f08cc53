// Package locale tells which character set the terminal reads and writes.
package locale

import (
	"cmp"
	"regexp"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
)

// Charset returns the character set that LC_ALL, LC_CTYPE or LANG names. It
// returns nil for UTF-8, and for a locale that names none, such as C. A set
// that it does not know is taken for ASCII, which they all include.
func Charset(getenv func(string) string) encoding.Encoding {
	// A locale is language_TERRITORY.charset@modifier.
	name := cmp.Or(getenv("LC_ALL"), getenv("LC_CTYPE"), getenv("LANG"))
	name, _, _ = strings.Cut(name, "@")
	_, charset, _ := strings.Cut(name, ".")
	charset = punctuation.Replace(strings.ToLower(charset))
	if charset == "" || charset == "utf8" {
		return nil
	}
	charset = hyphenate(charset)
	if found, _ := ianaindex.IANA.Encoding(charset); found != nil {
		return found
	}
	// The web's names have more aliases, but take ASCII for Windows-1252.
	if found, _ := htmlindex.Get(charset); found != nil && !strings.Contains(charset, "ascii") {
		return found
	}
	ascii, _ := ianaindex.IANA.Encoding("us-ascii")
	return ascii
}

// The C library ignores punctuation, so ISO-8859-1, ISO8859-1 and iso88591 are one set.
var punctuation = strings.NewReplacer("-", "", "_", "")

var family = regexp.MustCompile(`^(iso8859|euc|koi8|tis|shift|windows)`)

// hyphenate spells a name that has no punctuation as the registries do.
func hyphenate(charset string) string {
	return strings.Replace(family.ReplaceAllString(charset, "$1-"), "iso8859", "iso-8859", 1)
}
