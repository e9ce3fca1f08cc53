package locale

import (
	"strings"
	"testing"
)

func TestCharset(t *testing.T) {
	const utf8 = "no decoding"
	for _, c := range []struct{ env, bytes, want string }{
		{"", "", utf8},
		{"LANG=C", "", utf8},
		{"LANG=en_US.UTF-8", "", utf8},
		{"LANG=sr_RS.utf8@latin", "", utf8},
		{"LC_CTYPE=UTF-8", "", utf8},
		{"LC_ALL=POSIX LANG=fr_FR.ISO-8859-1", "", utf8},
		{"LC_CTYPE=fr_FR.ISO-8859-1 LANG=C.UTF-8", "\xe9\x80", "é\u0080"},
		{"LANG=fr_FR.iso88591", "\xe9", "é"},
		{"LANG=de_DE.ISO8859-15@euro", "\xa4", "€"},
		{"LANG=ru_RU.KOI8-R", "\xd1", "я"},
		{"LANG=ru_RU.CP1251", "\xff", "я"},
		{"LANG=ja_JP.eucJP", "\xc6\xfc", "日"},
		{"LANG=ja_JP.SJIS", "\x93\xfa", "日"},
		{"LANG=zh_CN.GB2312", "\xc8\xd5", "日"},
		{"LANG=th_TH.TIS-620", "\xa1", "ก"},
		{"LANG=en_US.US-ASCII", "a\xe9", "a\ufffd"},
		{"LANG=hy_AM.ARMSCII-8", "a\xe9", "a\ufffd"},
	} {
		env := map[string]string{}
		for _, setting := range strings.Fields(c.env) {
			name, value, _ := strings.Cut(setting, "=")
			env[name] = value
		}
		got := utf8
		if charset := Charset(func(name string) string { return env[name] }); charset != nil {
			got, _ = charset.NewDecoder().String(c.bytes)
		}
		if got != c.want {
			t.Errorf("with %s, %q is %q, want %q", c.env, c.bytes, got, c.want)
		}
	}
}
