package auto

import "tournee/solver/model"

const memoBits = 14

// memo remembers what the rules said of recent orders. Tours are short and recur all the time, so it
// spares most runs of the drop-off programme. Orders are told apart by a 64-bit hash.
type memo struct {
	scheduler *model.Scheduler
	entries   []memoEntry
}

type memoEntry struct {
	key     uint64
	driving model.Time // negative if illegal
}

func newMemo(rules *model.Rules) memo {
	return memo{scheduler: rules.NewScheduler(), entries: make([]memoEntry, 1<<memoBits)}
}

func (m *memo) driving(n model.NurseIndex, order []model.VisitIndex) (driving model.Time, legal bool) {
	key := mix(uint64(n) + 1)
	for _, v := range order {
		key = mix(key + uint64(v) + 1)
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

// mix is the finaliser of SplitMix64.
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
