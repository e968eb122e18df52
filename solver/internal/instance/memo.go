package instance

import (
	"math"
	"math/bits"

	"tournee/solver/model"
)

// A memo has 1<<memoBits entries.
const memoBits = 14

// Memo is a direct-mapped cache of the scheduler's quotes. Tours are short and recur all the time, so it spares most
// runs of the scheduler. Orders are told apart by a 64-bit hash alone.
type Memo struct {
	scheduler   *model.Scheduler
	maxLateness model.Time
	entries     []memoEntry
	// pricesLateness says that the scheduler gives up at a limit.
	pricesLateness bool
	// moving holds the instance's visits if their preferred windows may move, and is otherwise nil.
	moving []Visit
}

type memoEntry struct {
	key uint64
	// quote has a negative Driving if the order is refused.
	quote Quote
	// isBound says that the scheduler may have given up, so that the quote's cost is only a lower bound.
	isBound bool
}

// Quote is the evaluation of an order.
type Quote struct {
	model.Quote
	// Late is how long after the shift the tour ends. An order is feasible only if it is 0.
	Late model.Time
}

// NewMemo returns a memo for one goroutine.
func NewMemo(inst *Instance) Memo {
	memo := Memo{
		scheduler:      inst.Rules.NewScheduler(),
		maxLateness:    inst.MaxLateness,
		entries:        make([]memoEntry, 1<<memoBits),
		pricesLateness: inst.Rules.PricesLateness(),
	}
	if inst.PreferredMoves {
		memo.moving = inst.Visits
	}
	return memo
}

// Quote is [model.Scheduler.Quote].
func (m *Memo) Quote(n model.NurseIndex, order []model.VisitIndex) (quote Quote, feasible bool) {
	quote, ok := m.QuoteLate(n, order)
	return quote, ok && quote.Late == 0
}

// QuoteLate is [model.Scheduler.QuoteLate], with the instance's MaxLateness.
func (m *Memo) QuoteLate(n model.NurseIndex, order []model.VisitIndex) (Quote, bool) {
	return m.QuoteBelow(n, order, math.MaxInt64)
}

// QuoteBelow is [model.Scheduler.QuoteBelow], with the instance's MaxLateness.
func (m *Memo) QuoteBelow(n model.NurseIndex, order []model.VisitIndex, limit model.Cost) (Quote, bool) {
	const goldenRatio = 0x9e3779b97f4a7c15
	key := Mix(uint64(n) + 1)
	for _, v := range order {
		key = bits.RotateLeft64((key^uint64(v))*goldenRatio, 29)
	}
	if m.moving != nil {
		for _, v := range order {
			if preferred := m.moving[v].Preferred; preferred != nil {
				key = bits.RotateLeft64((key^uint64(preferred.From))*goldenRatio, 29)
			}
		}
	}
	key = Mix(key + uint64(len(order)))

	entry := &m.entries[key>>(64-memoBits)]
	if entry.key != key || entry.isBound && entry.quote.Cost() < limit {
		quote, late, ok := m.scheduler.QuoteBelow(n, order, m.maxLateness, limit)
		isBound := ok && m.pricesLateness && quote.Cost() >= limit
		if !ok {
			quote.Driving = -1
		}
		*entry = memoEntry{key: key, quote: Quote{Quote: quote, Late: late}, isBound: isBound}
	}
	return entry.quote, entry.quote.Driving >= 0
}

// Mix scrambles the bits of x for a hash. It is the finaliser of SplitMix64.
func Mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
