package ui

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"fyne.io/fyne/v2/container"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/parse"
	"tournee/ui/internal/kit"
)

// editPatient adds a patient who has no id. saved hears of it once the form has closed.
func (w *window) editPatient(p care.Patient, saved func(care.PatientID)) {
	c := w.clinic()
	f := w.newForm(cmp.Or(p.Label(), w.T("patients.new")))
	name := f.text("column.name", &p.Name)
	fileNo := f.text("column.file_no", &p.FileNo)
	f.text("column.phone", &p.Phone)
	f.address(&p.Home, c.Settings.Address)
	choice(f, "column.sector", &p.Sector, w.sectorOptions("patients.by_home"))
	choice(f, "column.follow_up", &p.FollowUp, w.nurseOptions("form.none"))
	f.tick("form.firm", &p.Firm).hinted(w.T("hint.firm")).checked(func() error { return f.faultIf(p.Firm && p.FollowUp == 0, "form.firm_alone") })
	several(f, "column.avoid", &p.Avoid, w.nurseOptions("")).checked(func() error {
		slices.Sort(p.Avoid)
		return f.faultIf(slices.Contains(p.Avoid, p.FollowUp), "form.avoids_own")
	})
	f.notes("column.notes", &p.Notes).hinted(w.T("hint.patient_notes"))
	name.checked(func() error { return f.faultIf(care.Fold(p.Name+p.FileNo) == "", "form.nobody") })
	fileNo.checked(func() error {
		twin, found := c.DuplicateOf(p)
		return f.faultIf(found, "form.twin", "name", twin.Label())
	})
	f.then = func() { saved(p.ID) }
	f.show("common.ok", func() bool {
		var id care.PatientID
		if !w.do("command.patient", func(e *care.Edit) { id = e.PutPatient(p) }) {
			return false
		}
		p.ID = id
		return true
	})
}

func (w *window) editRecurrence(p care.Patient, r care.Recurrence) {
	if r.ID == 0 {
		r.Window, r.Rule.First = care.AnyTime, w.desk.Date()
	}
	f := w.newForm(i18n.Line(w.T("about.recurring"), p.Label()))
	rhythm := &r.Rule
	f.task(&r.Task)
	var days []option[time.Weekday]
	for _, day := range care.Week {
		days = append(days, option[time.Weekday]{value: day, name: w.ShortWeekday(day)})
	}
	boxes, ticked := tickBoxes(days, rhythm.Weekdays, f.keyTyped)
	f.add(w.T("column.days"), container.NewGridWithColumns(4, boxes...), boxes[0].(*kit.Checkbox), func() error {
		rhythm.Weekdays = ticked()
		return nil
	}).checked(func() error { return f.faultIf((rhythm.Every > 0) == (len(rhythm.Weekdays) > 0), "form.days_or_every") })
	parsed(f, "form.every", unless(0, rhythm.Every, strconv.Itoa), &rhythm.Every, orEmpty(between(1, care.MaxEvery), 0)).hinted(w.T("hint.every"))
	f.period(&rhythm.First, &rhythm.Last, true).checked(func() error { return f.faultIf(rhythm.Every > 1 && rhythm.First == 0, "cell.empty") })
	var except []string
	for _, date := range rhythm.Except {
		except = append(except, date.String())
	}
	parsed(f, "column.except", strings.Join(except, ", "), &rhythm.Except, orEmpty(parse.Dates, nil)).hinted(w.T("hint.except"))
	f.show("common.ok", func() bool {
		return w.do("command.recurring", func(e *care.Edit) { e.PutPatient(p.WithRecurrence(r)) })
	})
}

func (w *window) chooseFollowUp(patients []care.PatientID) {
	nurse := care.NurseID(-1)
	f := w.newForm(w.Count("patients.chosen", len(patients)))
	choice(f, "column.follow_up", &nurse, w.nurseOptions("form.none")).checked(func() error {
		i := slices.IndexFunc(patients, func(id care.PatientID) bool { return slices.Contains(w.clinic().Patients[id].Avoid, nurse) })
		return f.faultIf(i >= 0, "form.avoided_by", "name", w.clinic().Patients[patients[max(i, 0)]].Label())
	})
	f.show("common.ok", func() bool {
		return w.do("command.follow_up", func(e *care.Edit) { e.SetFollowUp(nurse, patients...) })
	})
}

func (w *window) chooseSector(patients []care.PatientID, then func()) {
	sector := care.SectorID(-1)
	f := w.newForm(w.Count("patients.chosen", len(patients)))
	choice(f, "column.sector", &sector, w.sectorOptions("patients.by_home"))
	f.then = then
	f.show("common.ok", func() bool { return w.do("command.sector", func(e *care.Edit) { e.SetSector(sector, patients...) }) })
}
