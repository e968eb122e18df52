package desk_test

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/i18n"
	"tournee/internal/routesheet"
	"tournee/internal/store"
	"tournee/internal/workbook"
)

func keptOffice(t *testing.T) *office {
	file, clinic, err := store.Create(filepath.Join(t.TempDir(), "data", "clinic"), nil, clinics.Now)
	fixture.OK(t, err)
	o := newOffice(t, clinic, file)
	fixture.Must(o.Import(workbook.Sample(i18n.English), desk.Intake{}))
	o.start(clinics.Quick)
	fixture.OK(t, o.finish())
	return o
}

func (o *office) restart() *office {
	fixture.OK(o.t, o.Close())
	file, clinic, err := store.Open(o.File().Path(), nil, clinics.Now)
	fixture.OK(o.t, err)
	return newOfficeAt(o.t, clinic, file, o.Now)
}

func (o *office) print(only ...care.NurseID) []string {
	path := filepath.Join(o.t.TempDir(), "sheets.pdf")
	options := routesheet.Options{NoLaboratory: true}
	for _, tour := range o.Board().Tours {
		if len(only) > 0 && tour.Nurse.ID != only[0] {
			options.Without = append(options.Without, tour.Nurse.ID)
		}
	}
	fixture.Must(o.Print(path, i18n.English, options))
	return fixture.Pages(o.t, path)
}

func TestUndoIsSavedTooAndTheSameListChangesNothingAfterARestart(t *testing.T) {
	o := keptOffice(t)
	want := clinics.Dump(o.Clinic())
	o.do(func(e *care.Edit) { e.RemoveNurse(e.Clinic.NurseList()[0].ID) })
	fixture.OK(t, o.Undo())
	o = o.restart()
	fixture.Must(o.Import(workbook.Sample(i18n.English), desk.Intake{}))
	if clinics.Dump(o.Clinic()) != want || o.NextUndo() != "" {
		t.Error("the clinic is not as it was")
	}
}

func TestAChangeThatCannotBeSavedIsNotMade(t *testing.T) {
	o := keptOffice(t)
	want := clinics.Dump(o.Clinic())
	board := o.Board()
	fixture.OK(t, os.RemoveAll(filepath.Dir(o.File().Path())))
	for _, err := range []error{o.Do(desk.Command{Name: "command.visit", Edit: func(e *care.Edit) { e.RemoveNurse(e.Clinic.NurseList()[0].ID) }}), o.Undo()} {
		if _, told := errors.AsType[i18n.NotSaved](err); !told || clinics.Dump(o.Clinic()) != want || o.Board() != board || o.NextUndo() != "command.plan" {
			t.Errorf("got %v, or something changed", err)
		}
	}
}

func TestAPrintedPlanStaysAsPrinted(t *testing.T) {
	o := keptOffice(t)
	first := o.print()
	tour := o.Board().Tours[0]
	o.do(func(e *care.Edit) {
		p := e.Clinic.Patients[tour.Stops[0].Detail.Patient.ID]
		p.Name = "Renamed Since"
		e.PutPatient(p)
	})
	o = o.restart()
	if paper := o.PrintStatus(); !paper.Standing || !paper.Pending || !reflect.DeepEqual(o.print(), first) {
		t.Fatalf("%+v, or the sheets differ", paper)
	}
	o.do(func(e *care.Edit) { e.Reopen(clinics.Date) })
	if changed := o.PrintStatus().Changed; len(changed) != 1 || changed[0].ID != tour.Nurse.ID {
		t.Errorf("the sheets of %+v differ; want only %s's", changed, tour.Nurse.Name)
	}
	second := o.print(tour.Nurse.ID)
	fixture.Contains(t, second[1], "Renamed Since", "version 2")
	if len(second) != 2 || o.PrintStatus().Sheets() > 0 {
		t.Errorf("%d pages, %+v", len(second), o.PrintStatus())
	}
	fixture.OK(t, o.Undo())
	if len(o.Clinic().Printed(clinics.Date)) != 2 {
		t.Error("Undo took back a printing")
	}
}

func TestErasingCannotBeUndone(t *testing.T) {
	o := keptOffice(t)
	o.print()
	p := o.Board().Tours[0].Stops[0].Detail.Patient
	o.do(func(e *care.Edit) {
		e.AddVisit(clinics.Date-40, p.ID, care.Task{Duration: 5})
		e.AddVisit(clinics.Date-20, p.ID, care.Task{Duration: 5})
	})
	fixture.OK(t, errors.Join(o.KeepDays(false, 1), o.ErasePatients(true, p.ID)))
	if o.NextUndo() != "" {
		t.Error("there is still something to undo")
	}
	o = o.restart()
	if sheets := strings.Join(o.print(), " "); strings.Contains(sheets, p.Name) || !strings.Contains(sheets, "(erased)") || len(o.Clinic().Days) != 2 {
		t.Errorf("%d days, and the sheets: %s", len(o.Clinic().Days), sheets)
	}
}
