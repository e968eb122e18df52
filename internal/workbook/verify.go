package workbook

import (
	"errors"
	"slices"
	"strconv"

	"tournee/internal/care"
)

var errTrial = errors.New("only a trial")

// Verify adds the problems that would keep the list from being planned in a clinic: tables that
// neither has, nurses that cannot be told, homes without a position. It leaves the clinic as it is.
func (r *Reading) Verify(clinic *care.Clinic, date care.Date) {
	if len(r.tables) == 0 {
		return
	}
	// Failing the edit takes the trial import back.
	_, _ = clinic.Edit(func(e *care.Edit) error {
		e.Import(r.List, date)
		r.verifyTables(e.Clinic, date)
		r.verifyPositions(e.Settings.Address)
		r.verifyShifts(e.Settings.Hours)
		if len(e.Nurses) > 0 {
			r.verifyNurseNames(e.Directory())
		}
		return errTrial
	})
	r.sortProblems()
}

// VerifyNurses holds the nurses that visits name against the list's own nurses, if it has any.
func (r *Reading) VerifyNurses() {
	if len(r.List.Nurses) == 0 {
		return
	}
	_, _ = care.NewClinic().Edit(func(e *care.Edit) error {
		e.Import(care.List{Nurses: r.List.Nurses}, 0)
		r.verifyNurseNames(e.Directory())
		return nil
	})
	r.sortProblems()
}

func (r *Reading) verifyTables(clinic *care.Clinic, date care.Date) {
	l := r.language
	// A table whose rows all have errors has been reported already.
	readWell := !r.Failed()
	missing := func(k kind, lacking bool, message string) {
		if lacking && (readWell || !r.tables[k]) {
			r.Incomplete = true
			r.Problems = append(r.Problems, Problem{Severity: Error, Message: message})
		}
	}
	missing(visitsTable, len(r.List.Visits)+len(clinic.Day(date).Visits) == 0, l.Say("read.no_visits"))
	missing(nursesTable, len(clinic.Nurses) == 0, l.Say("read.no_nurses"))
	missing(clinicTable, r.List.Clinic == nil && !clinic.Settings.Address.Located(), l.Say("read.no_clinic"))
	for _, on := range r.List.Dates(date) {
		if len(clinic.Day(on).Visits) > care.MaxVisits {
			r.Problems = append(r.Problems, Problem{Severity: Error, Message: l.Error(care.ErrTooManyVisits)})
		}
	}
}

func (r *Reading) verifyPositions(clinic care.Address) {
	l := r.language
	if r.clinicRow != nil && !clinic.Located() {
		r.clinicRow.fail(colLatitude, l.Say("read.no_position"))
	}
	if clinic.Located() && (r.clinicRow == nil || !r.clinicRow.failed) {
		r.checkDistances(clinic.Position)
	}
	located := map[[3]string]bool{}
	for _, v := range r.List.Visits {
		located[v.Identity()] = located[v.Identity()] || v.Home.Located()
	}
	var lacking []*row
	for i, v := range r.List.Visits {
		if !v.Home.Located() && (v.Home != care.Address{} || !located[v.Identity()]) {
			lacking = append(lacking, r.visitRows[i])
		}
	}
	if len(lacking) > 1 && len(lacking) == len(r.visitRows) {
		lacking[0].report(Error, 0, lacking[0].heading(colLatitude), l.Say("read.no_positions", "rows", strconv.Itoa(len(lacking))))
		return
	}
	for _, source := range lacking {
		source.fail(colLatitude, l.Say("read.no_position"))
	}
}

// verifyShifts catches a start or an end that crosses the clinic's hours, which fill in the other.
func (r *Reading) verifyShifts(usual care.Hours) {
	l := r.language
	for i, nurse := range r.List.Nurses {
		if hours := nurse.Hours(usual); hours.To <= hours.From {
			r.nurseRows[i].fail(colEnd, l.Say("read.ends_before_start", "from", l.Clock(hours.From), "to", l.Clock(hours.To)))
		}
	}
}

func (r *Reading) verifyNurseNames(nurses care.Directory) {
	l := r.language
	staffInDoubt := slices.ContainsFunc(r.Problems, func(p Problem) bool {
		return p.Severity == Error && len(r.nurseRows) > 0 && p.File == r.nurseRows[0].file && p.Sheet == r.nurseRows[0].sheet.name
	})
	for i, v := range r.List.Visits {
		source := r.visitRows[i]
		for _, c := range []column{colFollowUp, colAssigned} {
			name := map[column]string{colFollowUp: v.FollowUp, colAssigned: v.Assigned}[c]
			switch found := len(nurses.Find(name)); {
			case care.Fold(name) == "", found == 1, staffInDoubt:
			case found > 1:
				source.fail(c, l.Say("read.nurse_ambiguous", "value", name))
			case c == colFollowUp:
				source.warn(c, l.Say("read.follow_up_unknown", "value", name))
			default:
				source.fail(c, l.Say("read.nurse_unknown", "value", name))
			}
		}
	}
}
