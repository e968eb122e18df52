package ui

import (
	"fyne.io/fyne/v2/theme"

	"tournee/internal/care"
	"tournee/ui/internal/kit"
)

// patientsScreen lists the patients, and shows all that is known of the selected one.
type patientsScreen struct {
	listScreen[care.PatientID, care.Patient]
	details kit.Pane
}

func newPatientsScreen(s *session, eraser *eraser) screen {
	followUp := func(p care.Patient) string { return s.clinic().Nurses[p.FollowUp].Label() }
	list := newPatientTable(s,
		patientNameColumn(),
		patientFileNoColumn(),
		patientAddressColumn(s),
		patientSectorColumn(s),
		plainColumn("column.follow_up", 19, followUp),
		plainColumn("column.phone", 14, func(p care.Patient) string { return p.Phone }),
	)
	sc := &patientsScreen{listScreen: newListScreen(s, list), details: kit.NewPane()}
	list.EmptyText = s.T("patients.empty")
	list.OnOpen = sc.change
	list.OnSelectionChanged = func() {
		sc.actions.Refresh()
		sc.details.Fill(sc.showDetails)
	}

	sc.actions.Add("patients.add", theme.ContentAddIcon(), always, sc.add)
	sc.actions.Add("common.change", theme.DocumentCreateIcon(), list.HasOneSelected, sc.change)
	sc.actions.Add("visits.add", nil, list.HasOneSelected, func() {
		addVisit(s, list.SelectedKeys()[0], func(care.VisitID) {})
	})
	sc.actions.Add("patients.follow_up", nil, list.HasSelection, func() { chooseFollowUp(s, list.SelectedKeys()) })
	sc.actions.Add("patients.sector", nil, list.HasSelection, func() { chooseSector(s, list.SelectedKeys(), nothing) })
	sc.actions.Add("patients.erase", theme.DeleteIcon(), list.HasSelection, func() {
		eraser.askToErase(list.Selected())
	})

	sc.arrange(kit.HSplit(list.Content, sc.details.Content, 0.68))
	return sc
}

func (sc *patientsScreen) refresh() { sc.list.SetRows(sc.session.clinic().PatientList()) }

func (sc *patientsScreen) add() { editPatient(sc.session, care.Patient{}, sc.list.Select) }

func (sc *patientsScreen) change() { editPatient(sc.session, sc.list.Selected()[0], sc.list.Select) }
