package ui

import (
	"slices"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/store"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// eraser erases patients and old days for good.
type eraser struct {
	session *session
	// clearPrintings removes the PDFs on their way to the printer, which may name what was erased.
	clearPrintings func()
}

// newErasureForm makes a form that Enter does not confirm, and says in it that erasing cannot be undone.
func newErasureForm(s *session, title, what string) *form.Form {
	f := s.newForm(title, kit.Plain(what), kit.Strong(s.T("erase.for_good")))
	f.Destructive = true
	return f
}

// addRemainingCopiesRows says what backups and exports will still hold, and offers to replace the backups.
func addRemainingCopiesRows(s *session, f *form.Form, renewBackups *bool) {
	var backups []store.Backup
	if file := s.desk.File(); file != nil {
		backups = store.Backups(file.Path())
	}
	if len(backups) > 0 {
		since := s.lang.ShortDate(care.DateOf(backups[len(backups)-1].At))
		f.AddRow(kit.Wrapped(kit.Plain(s.Count("erase.backups", len(backups), "since", since))))
		f.Checkbox("erase.renew", renewBackups).WithHint(s.T("hint.renew"))
	}
	f.AddRow(kit.Wrapped(kit.Quiet(s.T("erase.exports"))))
}

// finish clears the printings and reports the outcome of an erasure. It does both even after an error.
func (er *eraser) finish(err error) {
	er.clearPrintings()
	if er.session.ok(err) {
		er.session.sayChanged(er.session.T("status.erased"))
	}
}

func (er *eraser) askToErase(patients []care.Patient) {
	const maxNames = 12
	s := er.session
	var ids []care.PatientID
	var names []string
	for _, p := range patients {
		ids = append(ids, p.ID)
		names = append(names, p.Label())
	}

	what := s.T("erase.patients", "names", i18n.ShortList(names, maxNames))
	f := newErasureForm(s, s.Count("erase.title", len(ids)), what)
	if days := s.clinic().PlannedWith(ids); len(days) > 0 {
		f.AddRow(kit.Wrapped(kit.Caution(s.T("erase.planned", "days", s.lang.DayList(days)))))
	}
	var renewBackups bool
	addRemainingCopiesRows(s, f, &renewBackups)

	f.Show("erase.verb", func() bool {
		er.finish(s.desk.ErasePatients(renewBackups, ids...))
		return true
	})
}

// retentionName words how long old days are kept. Zero months is for ever.
func retentionName(s *session, months int) string {
	switch {
	case months == 0:
		return s.T("erase.never")
	case months%12 == 0:
		return s.Count("erase.years", months/12)
	}
	return s.Count("erase.months", months)
}

func (er *eraser) askHowLongToKeep() {
	s := er.session
	months := s.clinic().Settings.KeepMonths
	var renewBackups bool

	f := newErasureForm(s, s.T("settings.old_days"), s.T("erase.days"))
	form.Dropdown(f, "settings.old_days", &months, retentionOptions(s, months))
	addRemainingCopiesRows(s, f, &renewBackups)

	f.Show("common.ok", func() bool {
		er.finish(s.desk.KeepDays(renewBackups, months))
		return true
	})
}

// retentionOptions lists the usual periods and the current one, in months. Each says how many days it would erase.
func retentionOptions(s *session, current int) []form.Option[int] {
	periods := []int{0, 1, 3, 6, 12, 24, 36, 60, 84, 120, current}
	slices.Sort(periods)

	var options []form.Option[int]
	for _, months := range slices.Compact(periods) {
		name := retentionName(s, months)
		if count := len(s.clinic().Expired(months)); count > 0 {
			name += " " + s.Count("erase.days_now", count)
		}
		options = append(options, form.Option[int]{Value: months, Name: name})
	}
	return options
}
