package atlas

import (
	"maps"
	"slices"
)

// restricting is restrictions being laid on the turns.
type restricting struct {
	*network
	copied map[turn]state
	// only holds, for the states that have them, the only arcs that may follow.
	only map[state][]arc
}

type turn struct {
	from state
	to   arc
}

// restrict takes the short restrictions first, so that the copies made for long ones inherit them.
func (n *network) restrict() {
	x := restricting{network: n, copied: map[turn]state{}}
	for _, length := range lengthsOf(n.Turns) {
		x.only = map[state][]arc{}
		for _, r := range n.Turns {
			if len(r.Arcs) == length && n.allows(r.Arcs[length-1]) {
				for _, s := range n.statesOf(r.Arcs[0]) {
					x.lay(r, s)
				}
			}
		}
		for s, arcs := range x.only {
			n.turns[forwards][s] = slices.DeleteFunc(n.turns[forwards][s], func(t state) bool { return !slices.Contains(arcs, n.arcs[t]) })
		}
	}
}

func (x restricting) lay(r restriction, s state) {
	for k, next := range r.Arcs[1:] {
		i := slices.IndexFunc(x.turns[forwards][s], func(t state) bool { return x.arcs[t] == next })
		if i < 0 {
			return
		}
		if r.Only {
			x.only[s] = append(x.only[s], next)
		}
		if k == len(r.Arcs)-2 {
			if !r.Only {
				x.turns[forwards][s] = slices.Delete(x.turns[forwards][s], i, i+1)
			}
			return
		}
		if _, done := x.copied[turn{s, next}]; !done {
			twin := x.copy(x.turns[forwards][s][i])
			x.copied[turn{s, next}] = twin
			x.turns[forwards][s][i] = twin
		}
		s = x.copied[turn{s, next}]
	}
}

func lengthsOf(all []restriction) []int {
	lengths := map[int]bool{}
	for _, r := range all {
		lengths[len(r.Arcs)] = true
	}
	return slices.Sorted(maps.Keys(lengths))
}

func (n *network) copy(s state) state {
	twin := state(len(n.arcs))
	a := n.arcs[s]
	n.arcs = append(n.arcs, a)
	n.copies[a] = append(n.copies[a], twin)
	n.turns[forwards] = append(n.turns[forwards], slices.Clone(n.turns[forwards][s]))
	return twin
}
