package atlas

import "slices"

// coreStates lists the states of the network's core. It finds the strongly connected components of the public
// roads by Kosaraju's algorithm, and keeps each that is too long to be a stray fragment, such as a town on another
// shore. If none is that long, it keeps the longest.
func (n *network) coreStates() []state {
	const maxFragmentMetres = 30_000 // A two-way road counts twice.
	isPublic := func(s state) bool { return n.allows(n.arcs[s]) && !n.isPrivate(n.arcs[s]) }

	var large [][]state
	var longestFragment []state
	var longestMetres float32
	visited := make([]bool, len(n.arcs))
	for _, root := range slices.Backward(n.postorder(isPublic)) {
		if visited[root] {
			continue
		}

		component := n.visitFrom([]state{root}, backwards, visited, isPublic)
		var metres float32
		for _, s := range component {
			metres += n.metres[n.arcs[s].road()]
		}

		if metres > maxFragmentMetres && len(component) > 2 {
			large = append(large, component)
		} else if metres > longestMetres {
			longestFragment = component
			longestMetres = metres
		}
	}

	if large == nil {
		return longestFragment
	}
	return append(slices.Concat(large...), n.linksBetween(large)...)
}

// linksBetween lists the states that lead from one component to another, such as the private ramp of a ferry to a
// large island. They are the only way there, and so are no short cut.
func (n *network) linksBetween(components [][]state) []state {
	if len(components) == 1 {
		return nil
	}
	inComponent := make([]bool, len(n.arcs))
	for _, s := range slices.Concat(components...) {
		inComponent[s] = true
	}
	isOutside := func(s state) bool { return !inComponent[s] }

	var links []state
	for i, component := range components {
		others := slices.Concat(slices.Delete(slices.Clone(components), i, i+1)...)
		leadsToOthers := make([]bool, len(n.arcs))
		n.visitFrom(others, backwards, leadsToOthers, isOutside)
		isLink := func(s state) bool { return isOutside(s) && leadsToOthers[s] }
		reached := n.visitFrom(component, forwards, make([]bool, len(n.arcs)), isLink)
		links = append(links, reached[len(component):]...)
	}
	return links
}

// snappableRoads marks the roads that give access to homes, can be reached from the core, and lead back to it.
func (n *network) snappableRoads(core []state) []bool {
	all := func(state) bool { return true }
	fromCore := make([]bool, len(n.arcs))
	n.visitFrom(core, forwards, fromCore, all)
	toCore := make([]bool, len(n.arcs))
	n.visitFrom(core, backwards, toCore, all)

	snappable := make([]bool, len(n.roads))
	for s, a := range n.arcs {
		// A trip may arrive in any state of an arc, but it departs from the arc's first state.
		if fromCore[s] && toCore[state(a)] && !n.roads[a.road()].Sealed {
			snappable[a.road()] = true
		}
	}
	return snappable
}

// visitFrom is a breadth-first search over the accepted states that are not yet visited. It marks those that it
// reaches as visited, and returns them.
func (n *network) visitFrom(roots []state, dir direction, visited []bool, accept func(state) bool) []state {
	reached := slices.Clone(roots)
	for _, s := range roots {
		visited[s] = true
	}
	for i := 0; i < len(reached); i++ {
		for _, next := range n.turns[dir][reached[i]] {
			if !visited[next] && accept(next) {
				visited[next] = true
				reached = append(reached, next)
			}
		}
	}
	return reached
}

// postorder lists the accepted states in the order in which a depth-first search finishes with them.
func (n *network) postorder(accept func(state) bool) []state {
	var order []state
	visited := make([]bool, len(n.arcs))
	turnsTried := make([]int32, len(n.arcs))
	for root := range state(len(n.arcs)) {
		if visited[root] || !accept(root) {
			continue
		}

		visited[root] = true
		stack := []state{root}
		for len(stack) > 0 {
			s := stack[len(stack)-1]
			untried := n.turns[forwards][s][turnsTried[s]:]
			if len(untried) == 0 {
				stack = stack[:len(stack)-1]
				order = append(order, s)
				continue
			}

			turnsTried[s]++
			if next := untried[0]; !visited[next] && accept(next) {
				visited[next] = true
				stack = append(stack, next)
			}
		}
	}
	return order
}
