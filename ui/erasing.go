package ui

import (
	"slices"
	"strings"

	"tournee/internal/care"
	"tournee/internal/store"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// erasureForm says what backups will still hold, and offers to replace them. Enter in it confirms nothing.
func (w *window) erasureForm(title, what string, backups *bool, addFields func(*form.Form)) *form.Form {
	f := w.newForm(title, kit.Plain(what), kit.Strong(w.T("erase.for_good")))
	f.Destructive = true
	addFields(f)
	if file := w.desk.File(); file != nil {
		if all := store.Backups(file.Path()); len(all) > 0 {
			f.AddRow(kit.Wrapped(kit.Plain(w.Count("erase.backups", len(all), "since", w.ShortDate(care.DateOf(all[len(all)-1].At))))))
			f.Checkbox("erase.renew", backups).WithHint(w.T("hint.renew"))
		}
	}
	f.AddRow(kit.Wrapped(kit.Quiet(w.T("erase.exports"))))
	return f
}

func (w *window) erased(err error) bool {
	w.clearSpool()
	if w.ok(err) {
		w.sayChanged(w.T("status.erased"))
	}
	return true
}

func (w *window) askToErase(patients []care.Patient) {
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
	f := w.erasureForm(w.Count("erase.title", len(ids)), w.T("erase.patients", "names", strings.Join(names, ", ")), &backups,
		func(f *form.Form) {
			if days := w.clinic().PlannedWith(ids); len(days) > 0 {
				f.AddRow(kit.Wrapped(kit.Caution(w.T("erase.planned", "days", w.DayList(days)))))
			}
		})
	f.Show("erase.verb", func() bool { return w.erased(w.desk.ErasePatients(backups, ids...)) })
}

func (w *window) keepingName(months int) string {
	switch {
	case months == 0:
		return w.T("erase.never")
	case months%12 == 0:
		return w.Count("erase.years", months/12)
	}
	return w.Count("erase.months", months)
}

func (w *window) askHowLongToKeep() {
	months := w.clinic().Settings.KeepMonths
	backups := false
	var options []form.Option[int]
	for _, age := range slices.Compact(slices.Sorted(slices.Values([]int{0, 1, 3, 6, 12, 24, 36, 60, 84, 120, months}))) {
		name := w.keepingName(age)
		if count := len(w.clinic().Expired(age)); count > 0 {
			name += " " + w.Count("erase.days_now", count)
		}
		options = append(options, form.Option[int]{Value: age, Name: name})
	}
	f := w.erasureForm(w.T("settings.old_days"), w.T("erase.days"), &backups, func(f *form.Form) { form.Dropdown(f, "settings.old_days", &months, options) })
	f.Show("common.ok", func() bool { return w.erased(w.desk.KeepDays(backups, months)) })
}
