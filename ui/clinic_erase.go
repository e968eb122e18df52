package ui

import (
	"slices"
	"strings"

	"tournee/internal/care"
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

// newErasureForm says what backups will still hold, and offers to replace them. Enter in it confirms nothing.
func newErasureForm(s *session, title, what string, backups *bool, addFields func(*form.Form)) *form.Form {
	f := s.newForm(title, kit.Plain(what), kit.Strong(s.T("erase.for_good")))
	f.Destructive = true
	addFields(f)
	if file := s.desk.File(); file != nil {
		if all := store.Backups(file.Path()); len(all) > 0 {
			f.AddRow(kit.Wrapped(kit.Plain(s.Count("erase.backups", len(all), "since", s.lang.ShortDate(care.DateOf(all[len(all)-1].At))))))
			f.Checkbox("erase.renew", backups).WithHint(s.T("hint.renew"))
		}
	}
	f.AddRow(kit.Wrapped(kit.Quiet(s.T("erase.exports"))))
	return f
}

func (er *eraser) erased(err error) bool {
	er.clearPrintings()
	if er.session.ok(err) {
		er.session.sayChanged(er.session.T("status.erased"))
	}
	return true
}

func (er *eraser) askToErase(patients []care.Patient) {
	const mostNamed = 12
	var ids []care.PatientID
	var names []string
	for _, p := range patients {
		ids, names = append(ids, p.ID), append(names, p.Label())
	}
	if len(names) > mostNamed {
		names = append(names[:mostNamed], "…")
	}
	var backups bool
	f := newErasureForm(er.session, er.session.Count("erase.title", len(ids)), er.session.T("erase.patients", "names", strings.Join(names, ", ")), &backups,
		func(f *form.Form) {
			if days := er.session.clinic().PlannedWith(ids); len(days) > 0 {
				f.AddRow(kit.Wrapped(kit.Caution(er.session.T("erase.planned", "days", er.session.lang.DayList(days)))))
			}
		})
	f.Show("erase.verb", func() bool { return er.erased(er.session.desk.ErasePatients(backups, ids...)) })
}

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
	months := er.session.clinic().Settings.KeepMonths
	backups := false
	var options []form.Option[int]
	for _, age := range slices.Compact(slices.Sorted(slices.Values([]int{0, 1, 3, 6, 12, 24, 36, 60, 84, 120, months}))) {
		name := retentionName(er.session, age)
		if count := len(er.session.clinic().Expired(age)); count > 0 {
			name += " " + er.session.Count("erase.days_now", count)
		}
		options = append(options, form.Option[int]{Value: age, Name: name})
	}
	f := newErasureForm(er.session, er.session.T("settings.old_days"), er.session.T("erase.days"), &backups, func(f *form.Form) { form.Dropdown(f, "settings.old_days", &months, options) })
	f.Show("common.ok", func() bool { return er.erased(er.session.desk.KeepDays(backups, months)) })
}
