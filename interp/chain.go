package interp

import "hbdbg/interp/internal/machine"

// A CallChain is the calls of one function that have one frame in turn, through tail
// calls. An expression that was compiled for one of them can be read in any. The zero
// CallChain has none.
type CallChain struct{ chain machine.CallChain }

// ChainOf returns the chain of the call at level.
func (m *Machine) ChainOf(level int) CallChain { return CallChain{m.state.ChainOf(level)} }

// InChain reports whether one of a chain's calls is in progress.
func (m *Machine) InChain(c CallChain) bool { return m.state.InChain(c.chain) }
