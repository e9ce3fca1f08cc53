package theme

import "testing"

func TestFindBackground(t *testing.T) {
	for _, c := range []struct {
		name, colorFgBg string
		want            Background
	}{
		{"", "", Unknown},
		{"", "default;default", Unknown},
		{"", "15;0", Dark},
		{"", "0;default;15", Light},
		{"light", "15;0", Light},
		{"dark", "0;15", Dark},
	} {
		if got := FindBackground(c.name, c.colorFgBg); got != c.want {
			t.Errorf("FindBackground(%q, %q) = %d, want %d", c.name, c.colorFgBg, got, c.want)
		}
	}
}
