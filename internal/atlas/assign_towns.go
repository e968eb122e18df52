package atlas

import "slices"

// takeTowns takes the towns that an address names, such as a village and its municipality. It tries the surer
// readings first, since the name of a building may hold that of a town.
func (a *wordAssigner) takeTowns() {
	exact := func(key string) *town { return a.g.townsByKey[key] }
	// "Québec" is the province unless the address has no other town.
	notRegion := func(key string) *town {
		if regions[key] != "" {
			return nil
		}
		return exact(key)
	}

	a.takeTownsWhere(notRegion, a.standsAlone)
	a.takeTownsWhere(notRegion, func(t *town, from, _ int) bool {
		return a.followsStreet(from) && (len(a.result.towns) == 0 || slices.ContainsFunc(a.result.towns, t.isRelatedTo))
	})

	followsStreet := func(_ *town, from, _ int) bool { return len(a.result.towns) == 0 && a.followsStreet(from) }
	if len(a.result.towns) == 0 {
		a.takeTownsWhere(a.g.townOneTypoFrom, followsStreet)
		a.takeTownsWhere(exact, followsStreet)
		a.takeTownsWhere(exact, a.endsNote)
	}
}

// takeTownsWhere takes each town that lookUp finds for some free words, and that accept agrees to.
func (a *wordAssigner) takeTownsWhere(lookUp func(key string) *town, accept func(t *town, from, to int) bool) {
	for offset := range a.words {
		from := (a.streetEnd + offset) % len(a.words)
		if t, to := a.longestTownAt(from, lookUp); t != nil && accept(t, from, to) {
			a.result.towns = append(a.result.towns, t)
			a.assign(townRole, from, to)
		}
	}
}

// mayNameTown reports whether a word is free and no number, and no comma separates it from another.
func (a *wordAssigner) mayNameTown(i, other int) bool {
	return a.freeBeside(i, other) && leadingNumber(a.words[i].text) == 0
}

// standsAlone reports whether some words have no others beside them, apart from numbers and those with a role.
func (a *wordAssigner) standsAlone(_ *town, from, to int) bool {
	return !a.mayNameTown(from-1, from) && !a.mayNameTown(to, from)
}

func (a *wordAssigner) followsStreet(i int) bool { return i >= a.streetEnd && !a.inNote[i] }

// endsNote reports whether the only town comes at the end of a note, as in "résidence du Parc Aubry". It does not in
// "résidence Aubry" or "manoir d'Aubry".
func (a *wordAssigner) endsNote(_ *town, from, to int) bool {
	if len(a.result.towns) > 0 || from < a.streetEnd || a.mayNameTown(to, from) {
		return false
	}
	before := a.words[from-1].text
	return buildingWords[before] == "" && particles[before] == "" && particles[a.words[from].text] == ""
}

// longestTownAt finds the town with the longest name among the free words from an index on, and where that name ends.
func (a *wordAssigner) longestTownAt(from int, lookUp func(key string) *town) (t *town, end int) {
	const maxNameWords = 8
	end = from
	for end < from+maxNameWords && a.mayNameTown(end, from) {
		end++
	}
	for ; end > from; end-- {
		if t := lookUp(townKey(a.words[from:end])); t != nil {
			return t, end
		}
	}
	return nil, from
}

// isRelatedTo reports whether one of two towns is a part of the other.
func (t *town) isRelatedTo(other *town) bool {
	return slices.Contains(t.partOf, other) || slices.Contains(other.partOf, t)
}

// townOneTypoFrom returns nil unless exactly one town is one typo away from a key, and none has that key.
func (g *gazetteer) townOneTypoFrom(key string) *town {
	if g.townsByKey[key] != nil {
		return nil
	}
	var found *town
	for other, t := range g.townsByKey {
		if !oneTypo(other, key) {
			continue
		}
		if found != nil {
			return nil
		}
		found = t
	}
	return found
}
