package parser

// A Class says how a piece of source is highlighted.
type Class uint8

// The highlighting classes.
const (
	ClassPlain    Class = iota // punctuation, white space and anything unreadable
	ClassKeyword               // if, while, fun
	ClassBuiltin               // print, len, types
	ClassName                  // a variable or function name
	ClassConstant              // numbers, true, false
	ClassString
	ClassOperator
	ClassComment
)

// A Token is a piece of source to highlight. It may cover several lines.
type Token struct {
	Span
	Class Class
}
