package ui

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/parse"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// editPatient adds a patient who has no id. saved hears of it once the form has closed.
func editPatient(s *session, p care.Patient, saved func(care.PatientID)) {
	c := s.clinic()
	f := s.newForm(cmp.Or(p.Label(), s.T("patients.new")))
	name := f.Text("column.name", &p.Name)
	fileNo := f.Text("column.file_no", &p.FileNo)
	f.Text("column.phone", &p.Phone)
	addAddressFields(s, f, &p.Home, c.Settings.Address)
	form.Dropdown(f, "column.sector", &p.Sector, sectorOptions(s, "patients.by_home"))
	form.Dropdown(f, "column.follow_up", &p.FollowUp, nurseOptions(s, "form.none"))
	f.Checkbox("form.firm", &p.Firm).WithHint(s.T("hint.firm")).WithCheck(func() error { return fieldError(f, p.Validate(), care.FieldFirm) })
	form.MultiSelect(f, "column.avoid", &p.Avoid, nurseOptions(s, "")).WithCheck(func() error {
		slices.Sort(p.Avoid)
		return fieldError(f, p.Validate(), care.FieldAvoid)
	})
	f.Notes("column.notes", &p.Notes).WithHint(s.T("hint.patient_notes"))
	name.WithCheck(func() error { return fieldError(f, p.Validate(), care.FieldName) })
	fileNo.WithCheck(func() error {
		twin, found := c.DuplicateOf(p)
		return f.ErrorIf(found, "form.twin", "name", twin.Label())
	})
	f.AfterConfirm = func() { saved(p.ID) }
	f.Show("common.ok", func() bool {
		var id care.PatientID
		if !s.do("command.patient", func(e *care.Edit) { id = e.PutPatient(p) }) {
			return false
		}
		p.ID = id
		return true
	})
}

func editRecurrence(s *session, p care.Patient, r care.Recurrence) {
	if r.ID == 0 {
		r.Window, r.Rule.First = care.AnyTime, s.desk.Date()
	}
	f := s.newForm(i18n.Line(s.T("about.recurring"), p.Label()))
	rhythm := &r.Rule
	addTaskFields(s, f, &r.Task)
	var days []form.Option[time.Weekday]
	for _, day := range care.Week {
		days = append(days, form.Option[time.Weekday]{Value: day, Name: s.lang.ShortWeekday(day)})
	}
	boxes, ticked := form.Checkboxes(days, rhythm.Weekdays, f.HandleKey)
	f.AddField(s.T("column.days"), container.NewGridWithColumns(4, boxes...), boxes[0].(*kit.Checkbox), func() error {
		rhythm.Weekdays = ticked()
		return nil
	}).WithCheck(func() error { return fieldError(f, rhythm.Validate(), care.FieldDays) })
	form.Parsed(f, "form.every", formatNonZero(rhythm.Every, strconv.Itoa), &rhythm.Every, form.OrEmpty(form.InRange(1, care.MaxEvery), 0)).WithHint(s.T("hint.every"))
	addPeriodFields(s, f, &rhythm.First, &rhythm.Last, true).WithCheck(func() error { return fieldError(f, rhythm.Validate(), care.FieldFirstDay) })
	var except []string
	for _, date := range rhythm.Except {
		except = append(except, date.String())
	}
	form.Parsed(f, "column.except", strings.Join(except, ", "), &rhythm.Except, form.OrEmpty(parse.Dates, nil)).WithHint(s.T("hint.except"))
	f.Show("common.ok", func() bool {
		return s.do("command.recurring", func(e *care.Edit) { e.PutPatient(p.WithRecurrence(r)) })
	})
}

func chooseFollowUp(s *session, patients []care.PatientID) {
	nurse := care.NurseID(-1)
	f := s.newForm(s.Count("patients.chosen", len(patients)))
	form.Dropdown(f, "column.follow_up", &nurse, nurseOptions(s, "form.none")).WithCheck(func() error {
		i := slices.IndexFunc(patients, func(id care.PatientID) bool { return slices.Contains(s.clinic().Patients[id].Avoid, nurse) })
		return f.ErrorIf(i >= 0, "form.avoided_by", "name", s.clinic().Patients[patients[max(i, 0)]].Label())
	})
	f.Show("common.ok", func() bool {
		return s.do("command.follow_up", func(e *care.Edit) { e.SetFollowUp(nurse, patients...) })
	})
}

func chooseSector(s *session, patients []care.PatientID, then func()) {
	sector := care.SectorID(-1)
	f := s.newForm(s.Count("patients.chosen", len(patients)))
	form.Dropdown(f, "column.sector", &sector, sectorOptions(s, "patients.by_home"))
	f.AfterConfirm = then
	f.Show("common.ok", func() bool { return s.do("command.sector", func(e *care.Edit) { e.SetSector(sector, patients...) }) })
}

// pickPatient finds a patient, or adds one.
func pickPatient(s *session, picked func(care.PatientID)) {
	list := kit.NewTable(s.lang, func(p care.Patient) care.PatientID { return p.ID }, patientColumns(s)[:3]...)
	list.EmptyText = s.T("patients.empty")
	list.SetRows(s.clinic().PatientList())
	kit.RowPicker[care.PatientID, care.Patient]{
		Title:      s.T("visits.for_whom"),
		Table:      list,
		Size:       fyne.NewSize(720, 380),
		Searchable: true,
	}.Show(s.host(), kit.DialogButton{Label: "patients.add", Do: func() { editPatient(s, care.Patient{}, picked) }}, kit.DialogButton{Label: "common.continue", Do: func() { picked(list.SelectedKeys()[0]) }})
}
