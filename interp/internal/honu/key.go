package honu

import (
	"cmp"
	"strings"
)

// keyText returns a hash's key as write or display shows it, cut after about room
// bytes. A hash keeps only the spellings that keyForm gives, so this translates one.
func keyText(spelling string, s style, room int) string {
	t := keyTranslator{rest: spelling, style: s}
	for t.rest != "" && t.out.Len() < room {
		t.out.WriteString(t.next())
	}
	return t.out.String()
}

type keyTranslator struct {
	rest    string
	style   style
	out     strings.Builder
	closers []string // what to write for each bracket that is yet to close
}

// next translates a separator, a bracket or an atom.
func (t *keyTranslator) next() string {
	switch {
	case t.skip(", "):
		return " "
	case t.skip(" :: ("): // a chain of pairs shares one pair of brackets
		return t.open(" ", "")
	case t.skip(" :: "), t.skip(": "):
		return " . "
	case t.skip("#hash( "):
		return t.open("#hash((", "))")
	case t.skip(" "): // between the entries of a hash
		return ") ("
	case t.skip("#hash("):
		return t.open("#hash(", ")")
	case t.skip("["), t.skip("("):
		return t.open("(", ")")
	case t.skip("]"), t.skip(")"):
		return t.close()
	case t.skip("void()"):
		return "#<void>"
	case strings.HasPrefix(t.rest, `"`):
		return t.text()
	case t.skip(eofText):
		return eofText
	case t.skip("#<"):
		return t.opaque()
	}
	return t.word()
}

func (t *keyTranslator) skip(prefix string) (found bool) {
	t.rest, found = strings.CutPrefix(t.rest, prefix)
	return found
}

func (t *keyTranslator) open(opener, closer string) string {
	t.closers = append(t.closers, closer)
	return opener
}

func (t *keyTranslator) close() string {
	last := len(t.closers) - 1
	closer := t.closers[last]
	t.closers = t.closers[:last]
	return closer
}

// opaque translates a function, a class or an object, and drops its identity.
func (t *keyTranslator) opaque() string {
	name, identity, _ := strings.Cut(t.rest, " ")
	_, t.rest, _ = strings.Cut(identity, ">")
	if name == "procedure" || strings.Contains(name, ":") {
		return "#<" + name + ">"
	}
	return "#(struct:object:" + name + " ...)"
}

var unescapes = strings.NewReplacer(`\"`, `"`, `\\`, `\`, `\n`, "\n", `\t`, "\t", `\r`, "\r")

// text translates a string or a character.
func (t *keyTranslator) text() string {
	end := 1
	for ; t.rest[end] != '"'; end++ {
		if t.rest[end] == '\\' {
			end++
		}
	}
	literal, body := t.rest[:end+1], t.rest[1:end]
	t.rest = t.rest[end+1:]
	switch isChar := t.skip("[0]"); {
	case t.style == displayStyle:
		return unescapes.Replace(body)
	case isChar:
		return `#\` + charName(unescapes.Replace(body))
	}
	return literal
}

var keyWords = map[string]string{"true": "#t", "false": "#f"}

// word translates a number, a Boolean, a symbol or the start of a struct.
func (t *keyTranslator) word() string {
	end := strings.IndexAny(t.rest, " ,:()]")
	if end < 0 {
		end = len(t.rest)
	}
	word := t.rest[:end]
	t.rest = t.rest[end:]
	if !t.skip("(") {
		return cmp.Or(keyWords[word], strings.TrimPrefix(word, "'"))
	}
	name, _, _ := strings.Cut(word, "#") // see distinctName
	hasFields := !strings.HasPrefix(t.rest, ")")
	return t.open("#(struct:"+name+onlyIf(hasFields, " "), ")")
}
