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

// content says what the day lacks, with a button for each thing, or is nil.
func (f *firstSteps) content(board *care.Board) fyne.CanvasObject {
	steps := container.NewVBox()
	step := func(lacking bool, message i18n.Key, answers ...kit.DialogButton) {
		if !lacking {
			return
		}
		buttons := container.NewHBox()
		for _, a := range answers {
			buttons.Add(kit.NewButton(f.session.T(a.Label), nil, a.Do))
		}
		steps.Objects = append(steps.Objects, kit.RichText(kit.Heading(f.session.T(message)).Centred()), container.NewCenter(buttons), kit.Gap(14))
	}
	turnTo := func(t tab) func() { return func() { f.nav.show(t) } }
	placing := kit.DialogButton{Label: "atlas.load", Do: f.mapLoader.offerMap}
	if f.session.hasStreets() {
		placing = kit.DialogButton{Label: "doubts.title", Do: func() { reviewAddresses(f.session) }}
	}
	step(!board.Settings.Address.Located(), "error.no_clinic", kit.DialogButton{Label: "plan.place_clinic", Do: func() { editClinic(f.session) }}, placing)
	step(board.Settings.Address.Located() && len(board.Unplaced) > 0 && !board.OnTheMap(), "plan.no_positions", placing)
	step(len(board.Idle)+len(board.Tours) == 0 && !board.Planned, "error.no_nurses", kit.DialogButton{Label: "plan.see_nurses", Do: turnTo(nursesTab)})
	step(board.Summary().Visits == 0, "plan.empty", kit.DialogButton{Label: "action.open_list", Do: f.lists.chooseList}, kit.DialogButton{Label: "action.paste", Do: f.lists.pasteList}, kit.DialogButton{Label: "plan.see_visits", Do: turnTo(visitsTab)}, kit.DialogButton{Label: "plan.see_patients", Do: turnTo(patientsTab)})
	if len(steps.Objects) == 0 {
		return nil
	}
	steps.Add(kit.RichText(kit.Quiet(f.session.T("welcome.drop")).Centred()))
	return steps
}
