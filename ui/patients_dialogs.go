package ui

import (
	"cmp"
	"errors"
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

// editPatient edits a patient, or adds one who has no id. It calls onSaved once the form has closed.
func editPatient(s *session, p care.Patient, onSaved func(care.PatientID)) {
	c := s.clinic()
	f := s.newForm(cmp.Or(p.Label(), s.T("patients.new")))
	f.Text("column.name", &p.Name).WithCheck(func() error { return fieldError(f, p.Validate(), care.FieldName) })
	f.Text("column.file_no", &p.FileNo).WithCheck(func() error {
		duplicate, found := c.DuplicateOf(p)
		return f.ErrorIf(found, "form.twin", "name", duplicate.Label())
	})
	f.Text("column.phone", &p.Phone)
	addAddressFields(s, f, &p.Home, c.Settings.Address)
	form.Dropdown(f, "column.sector", &p.Sector, sectorOptions(s, "patients.by_home"))
	form.Dropdown(f, "column.follow_up", &p.FollowUp, nurseOptions(s, "form.none"))
	f.Checkbox("form.firm", &p.Firm).WithHint(s.T("hint.firm")).WithCheck(func() error {
		return fieldError(f, p.Validate(), care.FieldFirm)
	})
	form.MultiSelect(f, "column.avoid", &p.Avoid, nurseOptions(s, "")).WithCheck(func() error {
		slices.Sort(p.Avoid)
		return fieldError(f, p.Validate(), care.FieldAvoid)
	})
	f.Notes("column.notes", &p.Notes).WithHint(s.T("hint.patient_notes"))

	var id care.PatientID
	f.AfterConfirm = func() { onSaved(id) }
	f.Show("common.ok", func() bool {
		return s.do("command.patient", func(e *care.Edit) { id = e.PutPatient(p) })
	})
}

// editRecurrence edits a patient's recurring care, or adds one that has no id.
func editRecurrence(s *session, p care.Patient, r care.Recurrence) {
	if r.ID == 0 {
		r.Window = care.AnyTime
		r.Rule.First = s.desk.Date()
	}

	f := s.newForm(i18n.Line(s.T("about.recurring"), p.Label()))
	addTaskFields(s, f, &r.Task)
	addRecurrenceRuleFields(s, f, &r.Rule)
	f.Show("common.ok", func() bool {
		return s.do("command.recurring", func(e *care.Edit) { e.PutPatient(p.WithRecurrence(r)) })
	})
}

// addRecurrenceRuleFields adds the fields that say on which dates care recurs.
func addRecurrenceRuleFields(s *session, f *form.Form, rule *care.RecurrenceRule) {
	addWeekdaysField(s, f, &rule.Weekdays).WithCheck(func() error {
		return fieldError(f, rule.Validate(), care.FieldDays)
	})
	every := formatNonZero(rule.Every, strconv.Itoa)
	form.Parsed(f, "form.every", every, &rule.Every, form.OrEmpty(form.InRange(1, care.MaxEvery), 0)).
		WithHint(s.T("hint.every"))
	addPeriodFields(s, f, &rule.First, &rule.Last, true).WithCheck(func() error {
		return fieldError(f, rule.Validate(), care.FieldFirstDay)
	})
	addExceptField(s, f, &rule.Except)
}

func addExceptField(s *session, f *form.Form, into *[]care.Date) {
	var except []string
	for _, date := range *into {
		except = append(except, date.String())
	}
	form.Parsed(f, "column.except", strings.Join(except, ", "), into, form.OrEmpty(parse.Dates, nil)).
		WithHint(s.T("hint.except"))
}

func addWeekdaysField(s *session, f *form.Form, into *[]time.Weekday) *form.Field {
	var options []form.Option[time.Weekday]
	for _, day := range care.Week {
		options = append(options, form.Option[time.Weekday]{Value: day, Name: s.lang.ShortWeekday(day)})
	}
	boxes, read := form.Checkboxes(options, *into, f.HandleKey)
	grid := container.NewGridWithColumns(4, boxes...)
	return f.AddField(s.T("column.days"), grid, boxes[0].(*kit.Checkbox), func() error {
		*into = read()
		return nil
	})
}

// chooseFollowUp gives patients one follow-up nurse, whom none of them may avoid.
func chooseFollowUp(s *session, patients []care.PatientID) {
	nurse := care.NurseID(-1) // matches no option, so the user must choose

	f := s.newForm(s.Count("patients.chosen", len(patients)))
	form.Dropdown(f, "column.follow_up", &nurse, nurseOptions(s, "form.none")).WithCheck(func() error {
		for _, id := range patients {
			if p := s.clinic().Patients[id]; slices.Contains(p.Avoid, nurse) {
				return errors.New(s.T("form.avoided_by", "name", p.Label()))
			}
		}
		return nil
	})
	f.Show("common.ok", func() bool {
		return s.do("command.follow_up", func(e *care.Edit) { e.SetFollowUp(nurse, patients...) })
	})
}

// chooseSector puts patients in one sector, and calls onSaved once the form has closed.
func chooseSector(s *session, patients []care.PatientID, onSaved func()) {
	sector := care.SectorID(-1) // matches no option, so the user must choose

	f := s.newForm(s.Count("patients.chosen", len(patients)))
	form.Dropdown(f, "column.sector", &sector, sectorOptions(s, "patients.by_home"))
	f.AfterConfirm = onSaved
	f.Show("common.ok", func() bool {
		return s.do("command.sector", func(e *care.Edit) { e.SetSector(sector, patients...) })
	})
}

// pickPatient lets the user find a patient, or add one.
func pickPatient(s *session, onPicked func(care.PatientID)) {
	list := newPatientTable(s, patientNameColumn(), patientFileNoColumn(), patientAddressColumn(s))
	list.EmptyText = s.T("patients.empty")
	list.SetRows(s.clinic().PatientList())

	picker := kit.RowPicker[care.PatientID, care.Patient]{
		Title:      s.T("visits.for_whom"),
		Table:      list,
		Size:       fyne.NewSize(720, 380),
		Searchable: true,
	}
	picker.Show(s.host(),
		kit.DialogButton{Label: "patients.add", Do: func() { editPatient(s, care.Patient{}, onPicked) }},
		kit.DialogButton{Label: "common.continue", Do: func() { onPicked(list.SelectedKeys()[0]) }})
}
