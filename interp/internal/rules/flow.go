package rules

// A Flow says how a Primitive's result follows from its operands, so that a value can
// be traced to what it was made from. Where the operands are not as described, and in
// an operation that fails, it is FlowAll. What is written into a container that
// exists is told by the heap.
type Flow uint8

// The flows.
const (
	FlowAll    Flow = iota // it depends on all operands, and all that is in them
	FlowShape              // likewise, but not on what the first one's items are
	FlowKeyed              // as FlowAll, and even its size and keys depend on all that
	FlowPass               // it is its first operand
	FlowLast               // it is its last operand
	FlowUpdate             // as FlowAll, where the first operand is the old value of what it is assigned to

	// These are parts of a loop over a sequence.
	FlowBegin   // it makes the cursor from the sequence, or from the bounds; otherwise as FlowPass
	FlowNext    // it is what the first operand has at the cursor, which is the second
	FlowCollect // it ends a comprehension, and lists the items of the FlowPair that ended each round

	// These give an item of a container.
	FlowIndex   // of the first operand, under the Key of the second; FlowShape if there is none
	FlowFirst   // the first of the pair that is the last operand
	FlowRest    // the rest of that pair
	FlowMember  // the Primitive's Member of the first operand
	FlowPart    // likewise, where that operand only carries several values
	FlowRemoved // the one that the operation removed or replaced; FlowShape if there is none

	// These make a container of their operands.
	FlowArray   // which are its last items, in order
	FlowPair    // which are the first and the rest of a pair
	FlowList    // which are the firsts of its pairs
	FlowEntries // which are a key, a value, a key and so on
	FlowFields  // which have the Primitive's Fields as names
)

// Builds reports whether f makes a container of its operands.
func (f Flow) Builds() bool { return f >= FlowArray }
