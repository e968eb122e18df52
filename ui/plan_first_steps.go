package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

// firstSteps takes the place of the plan on a day that cannot be planned yet.
type firstSteps struct {
	session   *session
	nav       *navigator
	mapLoader *mapLoader
	lists     *listImporter
}

// content says what the day lacks, with buttons that supply it. It is nil if the day can be planned.
func (f *firstSteps) content(board *care.Board) fyne.CanvasObject {
	s := f.session
	locateAddresses := kit.DialogButton{Label: "atlas.load", Do: f.mapLoader.offerMap}
	if s.hasStreets() {
		locateAddresses = reviewAddressesButton(s)
	}

	steps := container.NewVBox()
	if !board.Settings.Address.Located() {
		locateClinic := kit.DialogButton{Label: "plan.place_clinic", Do: func() { editClinic(s) }}
		f.addStep(steps, "error.no_clinic", locateClinic, locateAddresses)
	} else if len(board.Unplaced) > 0 && !board.OnTheMap() {
		f.addStep(steps, "plan.no_positions", locateAddresses)
	}
	if len(board.Idle)+len(board.Tours) == 0 && !board.Planned {
		f.addStep(steps, "error.no_nurses", f.tabButton("plan.see_nurses", nursesTab))
	}
	if board.Summary().Visits == 0 {
		f.addStep(steps, "plan.empty",
			kit.DialogButton{Label: "action.open_list", Do: f.lists.chooseList},
			kit.DialogButton{Label: "action.paste", Do: f.lists.pasteList},
			f.tabButton("plan.see_visits", visitsTab),
			f.tabButton("plan.see_patients", patientsTab),
		)
	}
	if len(steps.Objects) == 0 {
		return nil
	}

	steps.Add(kit.RichText(kit.Quiet(s.T("welcome.drop")).Centred()))
	return steps
}

func (f *firstSteps) addStep(steps *fyne.Container, message i18n.Key, actions ...kit.DialogButton) {
	buttons := container.NewHBox()
	for _, action := range actions {
		buttons.Add(kit.NewButton(f.session.T(action.Label), nil, action.Do))
	}
	heading := kit.RichText(kit.Heading(f.session.T(message)).Centred())
	steps.Objects = append(steps.Objects, heading, container.NewCenter(buttons), kit.Gap(14))
}

func (f *firstSteps) tabButton(label i18n.Key, target tab) kit.DialogButton {
	return kit.DialogButton{Label: label, Do: func() { f.nav.show(target) }}
}
