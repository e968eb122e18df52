package care

import (
	"slices"
	"strings"
)

// NurseDirectory finds nurses as a list names them.
type NurseDirectory struct {
	// byNo keeps a number's leading zeros, and byTrimmedNo does not.
	byNo, byTrimmedNo, byName map[string][]NurseID
	// words holds the folded words of each nurse's name and number.
	words map[NurseID][]string
}

// NurseDirectory indexes the clinic's nurses.
func (c *Clinic) NurseDirectory() NurseDirectory {
	d := NurseDirectory{
		byNo:        map[string][]NurseID{},
		byTrimmedNo: map[string][]NurseID{},
		byName:      map[string][]NurseID{},
		words:       map[NurseID][]string{},
	}
	for _, n := range c.NurseList() {
		add := func(index map[string][]NurseID, key string) { index[key] = append(index[key], n.ID) }
		add(d.byNo, Fold(n.No))
		add(d.byTrimmedNo, FoldNumber(n.No))
		add(d.byName, foldName(n.Name))
		d.words[n.ID] = foldedWords(n.Name + " " + n.No)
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

// Meant is the one nurse whom a list means, or 0. Beyond what [NurseDirectory.Only] finds, it takes a part of a name
// that fits only one nurse, such as "Aline", "A. Saule" or "Saule, Aline (RN)".
func (d NurseDirectory) Meant(text string) NurseID {
	if len(d.Find(text)) > 0 {
		return d.Only(text)
	}

	words := slices.DeleteFunc(foldedWords(text), func(word string) bool { return slices.Contains(nurseTitles, word) })
	var meant []NurseID
	for id, own := range d.words {
		if fitsName(words, own) {
			meant = append(meant, id)
		}
	}
	if len(meant) != 1 {
		return 0
	}
	return meant[0]
}

var nurseTitles = strings.Fields("rn lpn rpn np inf aux ide idel infirmiere infirmier nurse mme mrs ms mr")

// fitsName reports whether each word is one of a name's or its initial, and some word is more than an initial.
func fitsName(words, name []string) bool {
	hasWholeWord := false
	name = slices.Clone(name)
	for _, word := range words {
		index := slices.Index(name, word)
		hasWholeWord = hasWholeWord || index >= 0 && len(word) > 1
		if index < 0 && len(word) == 1 {
			index = slices.IndexFunc(name, func(own string) bool { return strings.HasPrefix(own, word) })
		}
		if index < 0 {
			return false
		}
		name = slices.Delete(name, index, index+1)
	}
	return hasWholeWord
}

// Only is the one nurse whom a number or a name means, or 0 if there is none or more than one.
func (d NurseDirectory) Only(text string) NurseID {
	if found := d.Find(text); len(found) == 1 {
		return found[0]
	}
	return 0
}
