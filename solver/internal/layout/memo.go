package layout

import (
	"math/bits"

	"tournee/solver/model"
)

const memoBits = 14

// Memo remembers what the rules said of recent orders. Tours are short and recur all the time, so it
// spares most runs of the drop-off programme. Orders are told apart by a 64-bit hash.
type Memo struct {
	scheduler *model.Scheduler
	entries   []memoEntry
}

type memoEntry struct {
	key   uint64
	quote model.Quote // its driving is negative if it is illegal
}

// NewMemo returns a memo for one goroutine.
func NewMemo(rules *model.Rules) Memo {
	return Memo{scheduler: rules.NewScheduler(), entries: make([]memoEntry, 1<<memoBits)}
}

// Quote is [model.Scheduler.Quote].
func (m *Memo) Quote(n model.NurseIndex, order []model.VisitIndex) (quote model.Quote, legal bool) {
	const odd = 0x9e3779b97f4a7c15
	key := Mix(uint64(n) + 1)
	for _, v := range order {
		key = bits.RotateLeft64((key^uint64(v))*odd, 29)
	}
	key = Mix(key + uint64(len(order)))
	entry := &m.entries[key>>(64-memoBits)]
	if entry.key != key {
		if quote, legal = m.scheduler.Quote(n, order); !legal {
			quote.Driving = -1
		}
		*entry = memoEntry{key, quote}
	}
	return entry.quote, entry.quote.Driving >= 0
}

// Mix is the finaliser of SplitMix64.
func Mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
