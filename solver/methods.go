package solver

import "errors"

// Method names a search algorithm. docs/methods.md describes each.
type Method string

// The methods. All but the first and the last are those of Elbenani's thesis (2007).
const (
	// Auto is the default: ruin and recreate under simulated annealing, with fleet minimisation, and set partitioning
	// over the tours that it meets.
	Auto             Method = "auto"
	Lau              Method = "lau"
	SolomonTabu      Method = "solomon-tabu"
	MechanismLau     Method = "mechanism-lau"
	MechanismSolomon Method = "mechanism-solomon"
	ScatterLau       Method = "scatter-lau"
	ScatterSolomon   Method = "scatter-solomon"
	// Exact sets Plan.Proven, unless it is stopped, runs out of time or has no feasible plan to give.
	Exact Method = "exact"
)

// Methods lists the methods that [Solve] knows.
func Methods() []Method {
	return []Method{Auto, Lau, SolomonTabu, MechanismLau, MechanismSolomon, ScatterLau, ScatterSolomon, Exact}
}

// Why a method refuses a problem.
var (
	ErrTooLarge    = errors.New("the problem is too large for this method")
	ErrUnsupported = errors.New("the method does not support this")
)
