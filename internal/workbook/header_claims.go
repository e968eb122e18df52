package workbook

import (
	"cmp"
	"slices"
	"strings"

	"tournee/internal/heading"
)

// claim is a meaning that a column may have. Each column takes its best claim that no better one has taken.
type claim struct {
	index  int
	column column
	rank   claimRank
	// suitsValues also holds if the column has none.
	hasValues, suitsValues bool
}

// claimRank is lower for a better claim.
type claimRank int

const (
	byOwnHeading claimRank = iota
	bySynonym
	// byWords is the rank of the first of the [headingPatterns]. The others follow it.
	byWords
	// byPartOfHeading is added to the rank of a claim that rests on one of two rows, or that leaves out a hint.
	byPartOfHeading claimRank = 1000
)

// matchHeadings finds the columns of one kind of table, by their headings and their values.
func matchHeadings(kind tableKind, headings headingRow) header {
	h := newHeader(kind)
	h.fill(headings, nil)
	return h
}

// fill gives a meaning to each column that has a claim, except those that the user has named.
func (h header) fill(headings headingRow, named map[int]string) {
	var claims []claim
	for i := range headings.Cells {
		if named[i] == "" && !isPlanRemark(headings, i) {
			claims = append(claims, h.kind.claimsOf(headings, i)...)
		}
	}
	claims = withoutOutvoted(claims)
	slices.SortStableFunc(claims, func(a, b claim) int { return cmp.Compare(a.rank, b.rank) })

	for _, next := range claims {
		if h.columnAt(next.index) != "" || !h.hasRoomFor(next, headings) {
			continue
		}
		if !h.has(next.column) {
			h.guessed[next.column] = next.rank >= byWords
		}
		h.add(next.column, next.index)
	}
	if h.kind == visitsTable {
		h.settle(headings, named)
	}
}

// hasRoomFor keeps a second care from being joined to a column that is headed Care, whose names are kinds of care.
func (h header) hasRoomFor(next claim, headings headingRow) bool {
	if next.column != colCare || !h.has(colCare) {
		return true
	}
	return !colCare.isOwnHeading(headings.Cell(h.columns[colCare]).Shown)
}

// claimsOf lists the meanings that a column may have.
func (k tableKind) claimsOf(headings headingRow, index int) []claim {
	texts := []string{headings.Cell(index).Shown}
	// Under "Nurse", a "Phone" is not the patient's.
	isOfAnother := k == visitsTable && headings.words(index).Has("nurse", "employee") || headings.words(index).IsAside()
	if headings.lower.Number != 0 && !isOfAnother {
		group := headings.upper.Cell(index).Shown
		texts = append(texts, headings.subheading(index), group)
		// "Details" over "Address" are no notes.
		if heading.Read(group).Has("notes") {
			texts[0] = headings.subheading(index)
		}
	}

	var claims []claim
	var found values
	for part, text := range texts {
		named := k.claimsOfText(text, index)
		if len(named) > 0 && found == nil {
			found = headings.values(index)
		}
		for _, c := range named {
			c = k.retyped(c, found)
			c.hasValues = len(found) > 0
			c.suitsValues = found.suit(c.column)
			if isGuess := c.rank >= byWords || part > 0; isGuess && !c.suitsValues {
				continue
			}
			c.rank += claimRank(part) * byPartOfHeading
			claims = append(claims, c)
		}
		if len(claims) > 0 {
			break
		}
	}
	return claims
}

// claimsOfText lists the meanings of a heading. A hint in brackets counts only if it changes the meaning, as in
// "Time (end)".
func (k tableKind) claimsOfText(text string, index int) []claim {
	words := heading.Read(text)
	claims := k.claimsOfWords(words, index, byWords)
	bare := withoutHint(text)
	hintChangesMeaning := bare != text && words.IsAside() && !heading.Read(bare).IsAside()

	c, isKnown := k.columnNamed(text)
	// Folding drops both a hint and the "#" of "Patient #".
	if isKnown && (bare != text || strings.Contains(text, "#")) && len(claims) > 0 {
		isKnown = slices.ContainsFunc(claims, func(other claim) bool { return other.column == c })
	}
	switch {
	case hintChangesMeaning:
		return nil
	case isKnown && c.isOwnHeading(text):
		return append(claims, claim{index: index, column: c, rank: byOwnHeading})
	case isKnown:
		return append(claims, claim{index: index, column: c, rank: bySynonym})
	case len(claims) == 0 && bare != text:
		return k.claimsOfWords(heading.Read(bare), index, byWords+byPartOfHeading)
	}
	return claims
}

func (k tableKind) claimsOfWords(words heading.Words, index int, firstRank claimRank) []claim {
	var claims []claim
	for i, p := range headingPatterns[k] {
		if p.Fits(words) {
			claims = append(claims, claim{index: index, column: p.column, rank: firstRank + claimRank(i)})
		}
	}
	return claims
}

// retyped corrects a claim whose values show another meaning: "Start" over dates, or "End date" over times.
func (k tableKind) retyped(c claim, found values) claim {
	if k != visitsTable {
		return c
	}
	switch {
	case (c.column == colFrom || c.column == colWindow) && found.mostly(isDateAlone):
		c.column = colFirstDay
	case c.column == colTo && found.mostly(isDateAlone):
		c.column = colLastDay
	case c.column == colFirstDay && found.mostly(isTime):
		c.column = colFrom
	case c.column == colLastDay && found.mostly(isTime):
		c.column = colTo
	}
	return c
}

// withoutOutvoted drops a claim by a known heading whose values do not suit it, if those of a rival do. So "Client"
// over numbers gives way to "Client name".
func withoutOutvoted(claims []claim) []claim {
	isSuited := map[column]bool{}
	for _, c := range claims {
		isSuited[c.column] = isSuited[c.column] || c.hasValues && c.suitsValues
	}
	return slices.DeleteFunc(claims, func(c claim) bool { return isSuited[c.column] && !c.suitsValues })
}
