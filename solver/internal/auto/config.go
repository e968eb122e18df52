package auto

import (
	"time"

	"tournee/solver/model"
)

// Mode says what a search does with its starting plan.
type Mode int

const (
	// Full searches freely. The start is only the plan to beat.
	Full Mode = iota
	// Repair has every worker go on from the start.
	Repair
	// InsertOnly adds visits to the tours of the start, and moves none.
	InsertOnly
)

// Config holds the settings of [Search]. Exactly one of Time and Iterations is set.
type Config struct {
	// Began is the moment from which Time counts.
	Began time.Time
	Time  time.Duration
	// Iterations is the number of steps for each worker.
	Iterations int
	Seed       uint64
	Workers    int
	// Start may be nil. Otherwise it has an order for each nurse, feasible or not, and no visit twice.
	Start [][]model.VisitIndex
	// Packed, if set, is a feasible plan with about the fewest tours that will do. It spares the search for them.
	Packed [][]model.VisitIndex
	Mode   Mode
	// EasyTime, if set, replaces Time on a day that is not short of nurses.
	EasyTime time.Duration
	// Patience, if set, ends the search once that share of the budget has gone by without an improvement.
	Patience float64
	// Report, if set, receives the share of the budget that is spent, and the orders of a new best plan.
	// better is nil when only the progress has changed.
	Report func(progress float64, better [][]model.VisitIndex)
}
