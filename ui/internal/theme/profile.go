package theme

import (
	"os"

	"github.com/charmbracelet/colorprofile"
	"github.com/muesli/termenv"
	"github.com/xo/terminfo"
)

// FindProfile returns the colours that the environment says the terminal has.
func FindProfile() termenv.Profile {
	// colorprofile heeds NO_COLOR only if it reads as true; any value counts.
	if termenv.EnvNoColor() {
		return termenv.Ascii
	}
	switch profile := colorprofile.Env(os.Environ()); {
	case profile >= colorprofile.ANSI256, os.Getenv("COLORTERM") == "truecolor", os.Getenv("COLORTERM") == "24bit":
		return termenv.ANSI256 // the themes use no more
	case profile == colorprofile.ANSI && !isMonochrome(os.Getenv("TERM")):
		return termenv.ANSI
	}
	return termenv.Ascii
}

// isMonochrome reports whether terminfo knows a terminal to have no colours, as with vt100.
func isMonochrome(term string) bool {
	info, err := terminfo.Load(term)
	return err == nil && info.Num(terminfo.MaxColors) < 8
}
