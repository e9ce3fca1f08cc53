package machine

// A CallChain is the calls of one function that have one frame in turn. The zero CallChain
// has none, since the program's frame is opened before step 0.
type CallChain struct {
	level  int
	opened int64
	fn     int32
}

// ChainOf returns the chain of the call at level.
func (m *State) ChainOf(level int) CallChain {
	f := &m.Frames[level]
	return CallChain{level, f.Opened(), f.Func}
}

// InChain reports whether one of c's calls is in progress.
func (m *State) InChain(c CallChain) bool {
	if c.level >= len(m.Frames) {
		return false
	}
	f := &m.Frames[c.level]
	return f.Opened() == c.opened && f.Func == c.fn
}
