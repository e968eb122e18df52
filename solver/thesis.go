package solver

import (
	"cmp"
	"fmt"
	"slices"

	"tournee/solver/internal/auto"
	"tournee/solver/internal/thesis"
)

// Tuning holds the choices of the thesis's methods. An empty choice is the first of its list, and a size of 0 is
// [UsualPool].
type Tuning struct {
	// First starts each tour of Solomon's insertion. Scatter search always draws it at random.
	First      First
	Selection  Selection
	Duplicates Duplicates
	// Elite and Diverse are the sizes of scatter search's pools.
	Elite, Diverse int
}

// The default and the largest size of a pool.
const (
	UsualPool = 5
	MaxPool   = 100
)

type (
	// First is one of [Firsts]: the rule that picks the seed visit of a tour.
	First string
	// Selection is one of [Selections]: how scatter search picks a nurse's tour from a pool.
	Selection string
	// Duplicates is one of [DuplicateModes]: which tour keeps a visit that several have.
	Duplicates string
)

// The next three lists are in the order of the constants of package thesis, since a choice is passed on as its index.

// Firsts lists the rules for the visit that starts a tour.
func Firsts() []First { return []First{"farthest", "least-urgent", "random"} }

// Selections lists the rules for picking a tour.
func Selections() []Selection { return []Selection{"tournament", "roulette", "random"} }

// DuplicateModes lists the thesis's modes 1, 2 and 3.
func DuplicateModes() []Duplicates { return []Duplicates{"first", "cheapest", "follow-up"} }

// choiceIndex is the index of a choice in its list: 0 if the choice is empty, and -1 if it is unknown.
func choiceIndex[C ~string](list []C, choice C) int {
	return slices.Index(list, cmp.Or(choice, list[0]))
}

func (t Tuning) validate() error {
	switch {
	case choiceIndex(Firsts(), t.First) < 0,
		choiceIndex(Selections(), t.Selection) < 0,
		choiceIndex(DuplicateModes(), t.Duplicates) < 0:
		return fmt.Errorf("unknown choice in %+v", t)
	case min(t.Elite, t.Diverse) < 0 || max(t.Elite, t.Diverse) > MaxPool:
		return fmt.Errorf("a pool holds from 1 to %d plans", MaxPool)
	}
	return nil
}

var thesisMethods = map[Method]thesis.Config{
	Lau:              {Builder: thesis.Lau, Level: thesis.OneSector},
	SolomonTabu:      {Builder: thesis.SolomonTabu, Level: thesis.OneSector},
	MechanismLau:     {Builder: thesis.Lau, Level: thesis.Mechanism},
	MechanismSolomon: {Builder: thesis.SolomonTabu, Level: thesis.Mechanism},
	ScatterLau:       {Builder: thesis.Lau, Level: thesis.Scatter},
	ScatterSolomon:   {Builder: thesis.SolomonTabu, Level: thesis.Scatter},
}

// thesisConfig sets up one of the thesis's methods, with the budget, the seed and the reports of common.
func (o Options) thesisConfig(common auto.Config) thesis.Config {
	method := thesisMethods[o.Method]
	return thesis.Config{
		Builder:    method.Builder,
		Level:      method.Level,
		First:      thesis.First(choiceIndex(Firsts(), o.Tuning.First)),
		Selection:  thesis.Selection(choiceIndex(Selections(), o.Tuning.Selection)),
		Duplicates: thesis.Duplicates(choiceIndex(DuplicateModes(), o.Tuning.Duplicates)),
		Elite:      cmp.Or(o.Tuning.Elite, UsualPool),
		Diverse:    cmp.Or(o.Tuning.Diverse, UsualPool),
		Began:      common.Began,
		Time:       common.Time,
		Iterations: common.Iterations,
		Seed:       common.Seed,
		Report:     common.Report,
	}
}
