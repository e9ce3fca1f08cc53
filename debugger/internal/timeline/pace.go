package timeline

import "time"

const (
	// Checkpoints are at least minInterval apart in running time, and far enough that
	// taking them is one part in share of it.
	minInterval = 2 * time.Millisecond
	share       = 40

	// Savepoints slow the program's writes, so they begin only once the way back by a
	// checkpoint takes slowReturn. They are then saveInterval apart.
	slowReturn   = 8 * time.Millisecond
	saveInterval = time.Millisecond

	// A checkpoint of less data than this is so quick to take and to restore that it
	// ends the need for savepoints.
	smallData = 512 << 10
	// restoreTime is roughly how long a byte of data takes to restore.
	restoreTime = time.Nanosecond
)

// A pace decides when a checkpoint or a savepoint is worth its cost. It goes by how
// long it would take to replay from the checkpoint before the present.
type pace struct {
	replayTime time.Duration // as of lastTick
	lastTick   time.Time     // when the clock was last read

	checkpointCost time.Duration // that the next one is expected to have
	saveCost       time.Duration // that the last savepoint had
	saveAt         time.Duration // the replayTime at which a savepoint is due
}

// measure brings replayTime up to date, and returns it.
func (p *pace) measure() time.Duration {
	now := time.Now()
	p.replayTime += now.Sub(p.lastTick)
	p.lastTick = now
	return p.replayTime
}

// skip leaves the time since the clock was last read out of replayTime, and returns it.
func (p *pace) skip() time.Duration {
	since := p.lastTick
	p.lastTick = time.Now()
	return p.lastTick.Sub(since)
}

func (p *pace) checkpointDue() bool { return p.replayTime >= max(minInterval, share*p.checkpointCost) }

// allowance is how long the checkpoint that is due may take. The data may have grown
// much since the last.
func (p *pace) allowance() time.Duration { return p.replayTime / share * 5 / 4 }

// gaveUp notes a checkpoint that took too long or too much room. The next attempt is
// four times as far from the last checkpoint, so all of them cost little more than one.
func (p *pace) gaveUp() { p.checkpointCost = max(p.skip(), 4*p.replayTime/share) }

// atCheckpoint notes that the machine is at a checkpoint of so many bytes of data.
func (p *pace) atCheckpoint(data int64) {
	p.skip()
	p.replayTime = 0
	p.saveAt = slowReturn - time.Duration(data)*restoreTime
}

// saved notes a savepoint that has just been made. It takes two slow ones to put off
// the next, as one may only have waited for the collector or for a processor.
func (p *pace) saved() {
	cost := p.skip()
	usual := min(cost, p.saveCost)
	// A longer stretch makes the next savepoint slower still, so the wait is bounded,
	// unless savepoints would then take much of the time.
	const leastShare = 4
	p.saveAt = p.replayTime + max(saveInterval, min(share*usual, slowReturn), leastShare*usual)
	p.saveCost = cost
}

// atSavepoint notes that the machine has gone back to a savepoint.
func (p *pace) atSavepoint(replayTime time.Duration) {
	p.skip()
	p.replayTime = replayTime
	p.saveAt = replayTime + saveInterval
}
