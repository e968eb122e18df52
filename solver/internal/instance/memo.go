package instance

import (
	"math/bits"

	"tournee/solver/model"
)

const memoBits = 14

// Memo remembers what the rules said of recent orders. Tours are short and recur all the time, so it
// spares most runs of the drop-off programme. Orders are told apart by a 64-bit hash.
type Memo struct {
	scheduler *model.Scheduler
	grace     model.Time
	entries   []memoEntry
}

type memoEntry struct {
	key   uint64
	quote Quote // its driving is negative if the order is refused
}

// Quote is what the rules say of an order.
type Quote struct {
	model.Quote
	// Late is how long after her shift she ends. Only an order that is not late is legal.
	Late model.Time
}

// NewMemo returns a memo for one goroutine.
func NewMemo(d *Instance) Memo {
	return Memo{scheduler: d.Rules.NewScheduler(), grace: d.MaxLateness, entries: make([]memoEntry, 1<<memoBits)}
}

// Quote is [model.Scheduler.Quote].
func (m *Memo) Quote(n model.NurseIndex, order []model.VisitIndex) (quote Quote, legal bool) {
	quote, ok := m.QuoteLate(n, order)
	return quote, ok && quote.Late == 0
}

// QuoteLate is [model.Scheduler.QuoteLate] with the day's grace.
func (m *Memo) QuoteLate(n model.NurseIndex, order []model.VisitIndex) (Quote, bool) {
	const odd = 0x9e3779b97f4a7c15
	key := Mix(uint64(n) + 1)
	for _, v := range order {
		key = bits.RotateLeft64((key^uint64(v))*odd, 29)
	}
	key = Mix(key + uint64(len(order)))
	entry := &m.entries[key>>(64-memoBits)]
	if entry.key != key {
		quote, late, ok := m.scheduler.QuoteLate(n, order, m.grace)
		if !ok {
			quote.Driving = -1
		}
		*entry = memoEntry{key, Quote{quote, late}}
	}
	return entry.quote, entry.quote.Driving >= 0
}

// Mix is the finaliser of SplitMix64.
func Mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
