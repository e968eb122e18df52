package workbook

import (
	"slices"

	"tournee/internal/care"
	"tournee/internal/spreadsheet"
)

// verifyNurseNames checks that each name or number of a nurse fits exactly one.
func (f *ParsedFiles) verifyNurseNames(clinic *care.Clinic) {
	// A nurse whose own row has an error would be unknown everywhere.
	if f.nursesTableHasError() {
		return
	}

	checker := nurseChecker{clinic: clinic, nurses: clinic.NurseDirectory(), warned: map[string]bool{}}
	for _, t := range f.tables {
		t.askAboutNurseColumn(checker.nurses)
	}
	for visit, r := range f.patientRows {
		checker.check(r, colFollowUp, visit.FollowUp)
		checker.check(r, colAssigned, visit.Assigned)
		for _, name := range visit.Avoid {
			checker.check(r, colAvoid, name)
		}
	}
	for i, meeting := range f.List.Meetings {
		for _, name := range meeting.Nurses {
			checker.check(f.meetingRows[i], colNurse, name)
		}
	}
	for i, absence := range f.List.Absences {
		checker.check(f.absenceRows[i], colNurse, absence.Nurse)
		checker.check(f.absenceRows[i], colCover, absence.Cover)
	}
}

// askAboutNurseColumn asks about an unread column that holds the clinic's nurses, in visits that name none.
func (t *table) askAboutNurseColumn(nurses care.NurseDirectory) {
	if !t.wasRead || t.header.kind != visitsTable || t.header.hasAny(colAssigned, colFollowUp) {
		return
	}
	namesNurse := func(cell spreadsheet.Cell) bool { return hasWord(cell) && nurses.Meant(cell.Shown) != 0 }
	for i := range t.width {
		isUnread := t.header.columnAt(i) == "" && t.mapping.Columns[i] == "" && !t.headings.words(i).IsAside()
		if found := t.headings.values(i); isUnread && found.mostly(namesNurse) {
			q := Question{Topic: AboutColumn, Column: i, Heading: t.headingAt(i), Answer: Answer(colAssigned)}
			q.Message = t.language.T("ask.nurses", "values", excerpts(found))
			t.ask(q, t.headings.Number)
		}
	}
}

// nursesTableHasError looks at the table that gave the first nurse.
func (f *ParsedFiles) nursesTableHasError() bool {
	if len(f.nurseRows) == 0 {
		return false
	}
	return slices.ContainsFunc(f.Problems, func(p Problem) bool {
		return p.Severity == Error && f.nurseRows[0].table.hasProblem(p)
	})
}

// nurseChecker gives each warning about a name only once.
type nurseChecker struct {
	clinic *care.Clinic
	nurses care.NurseDirectory
	warned map[string]bool
}

// check fails a name that fits no nurse, or several. That is only a warning for a follow-up nurse, and for the nurse
// whom another system has given a visit, since a plan can do without them.
func (n nurseChecker) check(r *row, c column, name string) {
	matches := len(n.nurses.Find(name))
	if care.Fold(name) == "" || matches == 1 {
		return
	}

	l := r.table.language
	h := r.table.header
	isForeignPlan := c == colAssigned && (!h.has(c) || !c.isKnownAs(r.table.headingOf(c), h.kind))
	mayBePartial := c == colFollowUp || c == colAssigned
	meant := n.nurses.Meant(name)
	switch {
	case meant != 0 && mayBePartial:
		n.warnOnce(r, c, l.T("read.nurse_taken_for", "value", name, "name", n.clinic.Nurses[meant].Label()))
	case isForeignPlan && len(n.clinic.Nurses) == 0:
		n.warnOnce(r, c, l.T("read.assigned_to_nobody"))
	case isForeignPlan:
		n.warnOnce(r, c, l.T("read.assigned_unknown", "value", name))
	case matches > 1:
		r.fail(c, l.T("read.nurse_ambiguous", "value", name))
	case c == colFollowUp:
		n.warnOnce(r, c, l.T("read.follow_up_unknown", "value", name))
	default:
		r.fail(c, l.T("read.nurse_unknown", "value", name))
	}
}

func (n nurseChecker) warnOnce(r *row, c column, message string) {
	if !n.warned[message] {
		n.warned[message] = true
		r.warn(c, message)
	}
}
