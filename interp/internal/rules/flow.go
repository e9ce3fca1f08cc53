package rules

// A Flow says how a Primitive's result follows from its operands, so that a value can
// be traced to what it was made from. Where the operands are not as described, and in
// an operation that fails, it is FlowAll. What is written into a container that
// exists is told by the heap.
type Flow uint8

// The flows.
const (
	FlowAll   Flow = iota // it depends on all operands, and all that is in them
	FlowShape             // likewise, but not on what the first one's items are
	FlowPass              // it is its first operand
	FlowLast              // it is its last operand

	// These give an item of a container.
	FlowIndex   // of the first operand, under the Key of the second; FlowShape if there is none
	FlowFirst   // the first of the pair that is the last operand
	FlowRest    // the rest of that pair
	FlowMember  // the Primitive's Member of the first operand
	FlowRemoved // the one that the operation removed or replaced; FlowShape if there is none

	// These make a container of their operands.
	FlowArray   // which are its last items, in order
	FlowList    // which are the firsts of its pairs
	FlowEntries // which are a key, a value, a key and so on
	FlowFields  // which have the Primitive's Fields as names
)

// Builds reports whether f makes a container of its operands.
func (f Flow) Builds() bool { return f >= FlowArray }
