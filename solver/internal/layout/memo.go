package layout

import "tournee/solver/model"

const memoBits = 14

// Memo remembers what the rules said of recent orders. Tours are short and recur all the time, so it
// spares most runs of the drop-off programme. Orders are told apart by a 64-bit hash.
type Memo struct {
	scheduler *model.Scheduler
	entries   []memoEntry
}

type memoEntry struct {
	key     uint64
	driving model.Time // negative if illegal
}

// NewMemo returns a memo for one goroutine.
func NewMemo(rules *model.Rules) Memo {
	return Memo{scheduler: rules.NewScheduler(), entries: make([]memoEntry, 1<<memoBits)}
}

// Driving is [model.Scheduler.Driving].
func (m *Memo) Driving(n model.NurseIndex, order []model.VisitIndex) (driving model.Time, legal bool) {
	key := Mix(uint64(n) + 1)
	for _, v := range order {
		key = Mix(key + uint64(v) + 1)
	}
	entry := &m.entries[key>>(64-memoBits)]
	if entry.key != key {
		if driving, legal = m.scheduler.Driving(n, order); !legal {
			driving = -1
		}
		*entry = memoEntry{key, driving}
	}
	return entry.driving, entry.driving >= 0
}

// Mix is the finaliser of SplitMix64.
func Mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
