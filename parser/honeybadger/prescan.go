package honeybadger

// A prescan holds the few facts about a whole text that the parser needs before
// it gets there. It costs a pass of the lexer, so it is made only on demand.
type prescan struct {
	bindsNot     bool // the text assigns to not, or has it as a parameter
	openBraces   int  // how many more { there are than }
	endsInString bool
}

func prescanOf(text string) prescan {
	var s prescan
	var afterNot, inParameters bool
	for t := range tokens(text) {
		switch t.kind {
		case tokComment, tokOddSpace:
			continue
		case tokLeftBrace:
			s.openBraces++
		case tokRightBrace:
			s.openBraces--
		}
		isNot := t.isNot(text)
		s.bindsNot = s.bindsNot || isNot && inParameters || afterNot && t.kind == tokAssign
		s.endsInString = t.kind == tokString && t.fault != nil && text[t.Start] == '"'
		afterNot = isNot
		inParameters = t.kind == tokFun || inParameters && (t.kind == tokName || t.kind == tokComma)
	}
	return s
}

const notWord = "not"

func (t token) isNot(text string) bool { return t.kind == tokName && text[t.Start:t.End] == notWord }
