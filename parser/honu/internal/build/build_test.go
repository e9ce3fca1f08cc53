package build

import (
	"strings"
	"testing"
)

func TestDecimal(t *testing.T) {
	for _, digits := range []string{"7", "1" + strings.Repeat("0", 9000), strings.Repeat("9081726", 1501)} {
		if got := decimal(digits).String(); got != digits {
			t.Errorf("%.20s… was read as %.20s…", digits, got)
		}
	}
}
