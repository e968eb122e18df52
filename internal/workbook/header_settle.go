package workbook

// settle decides the meanings of a table of visits that depend on its other columns. It keeps those that the user has
// named.
func (h header) settle(headings headingRow, named map[int]string) {
	isOpen := func(c column) bool { return h.has(c) && named[h.columns[c]] == "" }
	move := func(from, to column) {
		index := h.columns[from]
		h.remove(from)
		h.add(to, index)
		h.guessed[to] = h.columns[to] == index
	}

	// Beside the date of each visit, a frequency only describes the care. The user is asked.
	if isOpen(colDays) && h.has(colDate) && !colDays.isOwnHeading(headings.Cell(h.columns[colDays]).Shown) {
		h.remove(colDays)
	}
	// Without days, a start date is that of the visit if it has a time. Otherwise the user is asked.
	if isOpen(colFirstDay) && !h.hasDays() && !h.has(colDate) && h.hasAny(colFrom, colWindow) {
		move(colFirstDay, colDate)
	}
	for _, c := range []column{colFirstDay, colLastDay, colExcept} {
		if isOpen(c) && !h.isRoster() {
			h.remove(c)
		}
	}

	// Beside a start and an end, "Arrival" is some planner's result. The user is asked.
	if isOpen(colWindow) && h.guessed[colWindow] && h.has(colFrom) && h.has(colTo) {
		h.remove(colWindow)
	}

	// A calendar's subject holds the name, unless another column does.
	if isOpen(colSubject) && h.hasAny(colName, colFirstName) {
		move(colSubject, colCare)
	}
	// In a standing list, the nurse is the patient's own.
	if isOpen(colAssigned) && h.guessed[colAssigned] && h.isRoster() && !h.has(colFollowUp) {
		move(colAssigned, colFollowUp)
	}
	if isOpen(colAddress2) && !h.has(colAddress) {
		move(colAddress2, colAddress)
	}

	for i := range headings.Cells {
		if named[i] == "" && h.columnAt(i) == "" {
			h.settleNumber(headings, i)
		}
	}
}

// settleNumber gives a meaning to a heading such as "No." or "Id", where the other columns leave only one.
func (h header) settleNumber(headings headingRow, index int) {
	words := headings.words(index)
	if len(words) != 1 || !words.Has("number", "id", "address") {
		return
	}
	found := headings.values(index)
	isStreet := func(c column) bool { return c == colAddress || c == colStreetType }
	standsByStreet := isStreet(h.columnAt(index+1)) || isStreet(h.columnAt(index-1))
	switch {
	case standsByStreet && h.lacksHouseNumbers(headings) && found.mostly(isHouseNumber):
		h.add(colHouseNo, index)
	// In a day's list an id may be the visit's, and change from day to day.
	case words.Has("id") && h.isRoster() && !h.has(colFileNo) && !found.countRows():
		h.add(colFileNo, index)
	}
}

// lacksHouseNumbers reports whether the table has streets, and no column that gives their numbers.
func (h header) lacksHouseNumbers(headings headingRow) bool {
	if !h.has(colAddress) || h.has(colHouseNo) {
		return false
	}
	streets := headings.values(h.columns[colAddress])
	return len(streets) > 0 && !streets.mostly(hasHouseNumber)
}
