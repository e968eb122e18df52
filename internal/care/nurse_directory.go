package care

// NurseDirectory finds nurses as a list names them.
type NurseDirectory struct {
	// byNo keeps a number's leading zeros, and byTrimmedNo does not.
	byNo, byTrimmedNo, byName map[string][]NurseID
}

// NurseDirectory indexes the clinic's nurses.
func (c *Clinic) NurseDirectory() NurseDirectory {
	d := NurseDirectory{
		byNo:        map[string][]NurseID{},
		byTrimmedNo: map[string][]NurseID{},
		byName:      map[string][]NurseID{},
	}
	for _, n := range c.NurseList() {
		add := func(index map[string][]NurseID, key string) { index[key] = append(index[key], n.ID) }
		add(d.byNo, Fold(n.No))
		add(d.byTrimmedNo, FoldNumber(n.No))
		add(d.byName, foldName(n.Name))
	}
	return d
}

// Find lists the nurses whom a number or a name could mean.
func (d NurseDirectory) Find(text string) []NurseID {
	if Fold(text) == "" {
		return nil
	}
	if found := d.byNo[Fold(text)]; len(found) > 0 {
		return found
	}
	if found := d.byTrimmedNo[FoldNumber(text)]; len(found) > 0 {
		return found
	}
	return d.byName[foldName(text)]
}

// Only is the one nurse whom a number or a name means, or 0 if there is none or more than one.
func (d NurseDirectory) Only(text string) NurseID {
	if found := d.Find(text); len(found) == 1 {
		return found[0]
	}
	return 0
}
