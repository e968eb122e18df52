package atlas

import (
	"maps"
	"slices"
)

// restrictor applies turn restrictions to the forward turns of a network.
type restrictor struct {
	net *network
	// copyAfter holds the copied state that a turn leads to, for the turns inside longer restrictions.
	copyAfter map[turn]state
	// allowed lists the only arcs that may follow a state, for the states under an "only" restriction.
	allowed map[state][]arc
}

type turn struct {
	from state
	to   arc
}

// applyRestrictions takes the short restrictions first, so that the states copied for longer ones inherit them.
func (n *network) applyRestrictions(all []restriction) {
	byLength := map[int][]restriction{}
	for _, r := range all {
		if n.allows(r.Arcs[len(r.Arcs)-1]) {
			byLength[len(r.Arcs)] = append(byLength[len(r.Arcs)], r)
		}
	}

	x := restrictor{net: n, copyAfter: map[turn]state{}}
	for _, length := range slices.Sorted(maps.Keys(byLength)) {
		x.allowed = map[state][]arc{}
		for _, r := range byLength[length] {
			for _, start := range n.statesOf(r.Arcs[0]) {
				x.apply(r, start)
			}
		}
		x.removeUnallowedTurns()
	}
}

// apply follows a restriction from one state of its first arc. It gives each arc in the middle a state of its own,
// so that the restriction binds only the cars that came along all of it.
func (x *restrictor) apply(r restriction, s state) {
	n := x.net
	rest := r.Arcs[1:]
	for k, next := range rest {
		turns := n.turns[forwards][s]
		i := slices.IndexFunc(turns, func(to state) bool { return n.arcs[to] == next })
		if i < 0 {
			return
		}

		isLast := k == len(rest)-1
		if r.Only {
			x.allowed[s] = append(x.allowed[s], next)
		} else if isLast {
			n.turns[forwards][s] = slices.Delete(turns, i, i+1)
		}
		if isLast {
			return
		}

		key := turn{from: s, to: next}
		if _, copied := x.copyAfter[key]; !copied {
			turns[i] = n.copyState(turns[i])
			x.copyAfter[key] = turns[i]
		}
		s = x.copyAfter[key]
	}
}

func (x *restrictor) removeUnallowedTurns() {
	turns := x.net.turns[forwards]
	for s, allowed := range x.allowed {
		turns[s] = slices.DeleteFunc(turns[s], func(to state) bool { return !slices.Contains(allowed, x.net.arcs[to]) })
	}
}

// copyState adds a state with the same arc and the same turns as another.
func (n *network) copyState(original state) state {
	added := state(len(n.arcs))
	a := n.arcs[original]
	n.arcs = append(n.arcs, a)
	n.copies[a] = append(n.copies[a], added)
	n.turns[forwards] = append(n.turns[forwards], slices.Clone(n.turns[forwards][original]))
	return added
}
