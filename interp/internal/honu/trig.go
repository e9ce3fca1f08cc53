package honu

import "math"

// Go's sine and cosine are often wrong in the last digit, which printing shows.
// These work with twice the precision, and so nearly always agree with C's.

// A wide number is the sum of two floats, the second far smaller.
type wide struct{ high, low float64 }

func wideSum(a, b float64) wide {
	sum := a + b
	fromB := sum - a
	return wide{sum, (a - (sum - fromB)) + (b - fromB)}
}

func (a wide) plus(b wide) wide {
	sum := wideSum(a.high, b.high)
	return wideSum(sum.high, sum.low+a.low+b.low)
}

func (a wide) times(b wide) wide {
	product := float64(a.high * b.high) // the conversion keeps it from being fused
	return wideSum(product, math.FMA(a.high, b.high, -product)+a.high*b.low+a.low*b.high)
}

func (a wide) over(b float64) wide {
	quotient := a.high / b
	return wideSum(quotient, (math.FMA(-quotient, b, a.high)+a.low)/b)
}

// halfPi is the sum of these.
var halfPi = [...]float64{0x1.921fb54442d18p0, 0x1.1a62633145c07p-54, -0x1.f1976b7ed8fbcp-110}

// reducibleUpTo is how large an angle halfPi is precise enough for.
const reducibleUpTo = 1 << 40

func sin(x float64) float64 {
	if x == 0 || !(math.Abs(x) < reducibleUpTo) {
		return math.Sin(x)
	}
	return shiftedSine(x, 0)
}

func cos(x float64) float64 {
	if !(math.Abs(x) < reducibleUpTo) {
		return math.Cos(x)
	}
	return shiftedSine(x, 1)
}

// shiftedSine returns the sine of x and some right angles more.
func shiftedSine(x float64, rightAngles int64) float64 {
	turns, angle := math.Round(x/halfPi[0]), wide{high: x}
	for _, part := range halfPi {
		angle = angle.plus(wide{high: -turns}.times(wide{high: part}))
	}
	quadrant := (int64(turns) + rightAngles) & 3
	term, n := angle, 1.0
	if quadrant&1 == 1 {
		term, n = wide{high: 1}, 0
	}
	sum, squared := term, angle.times(angle)
	for ; n < 24; n += 2 {
		term = term.times(squared).over(-(n + 1) * (n + 2))
		sum = sum.plus(term)
	}
	if quadrant >= 2 {
		return -sum.high
	}
	return sum.high
}
