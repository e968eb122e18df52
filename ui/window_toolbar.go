package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

// toolbar holds the steps of her afternoon, from left to right. Nothing in it moves when its state changes.
type toolbar struct {
	session                                      *session
	planner                                      *planner
	content                                      fyne.CanvasObject
	date, plan, stop, improve, undo, redo, print *kit.Button
	progress                                     *kit.Drawing
}

func newToolbar(s *session, nav *navigator, planner *planner, printer *printer, lists *listImporter) *toolbar {
	t := &toolbar{
		session: s,
		planner: planner,
		date:    kit.NewFlatButton("", theme.CalendarIcon(), nav.chooseDay),
		plan:    kit.NewButton(s.T("action.plan"), theme.MediaPlayIcon(), planner.planDay),
		stop:    kit.NewButton(s.T("action.stop"), theme.MediaStopIcon(), planner.stop),
		improve: kit.NewFlatButton(s.T("action.improve"), theme.MediaFastForwardIcon(), planner.keepImproving),
		undo:    kit.NewFlatButton(s.T("action.undo"), theme.ContentUndoIcon(), s.undo),
		redo:    kit.NewFlatButton(s.T("action.redo"), theme.ContentRedoIcon(), s.redo),
		print:   kit.NewButton(s.T("action.print"), theme.DocumentPrintIcon(), printer.print),
	}
	t.progress = kit.NewDrawing(func(p *kit.Painter) {
		if s.isPlanning() {
			done, _ := s.desk.Planning()
			p.Box(0, 0, p.Width, p.Height, kit.ThemeColor(theme.ColorNameInputBorder)).CornerRadius = 4
			p.Box(0, 0, max(8, p.Width*float32(done)), p.Height, kit.ThemeColor(theme.ColorNamePrimary)).CornerRadius = 4
		}
	})
	left := container.NewHBox(
		kit.NewFlatButton("", theme.NavigateBackIcon(), nav.dayBefore), kit.MinWidth(250, t.date), kit.NewFlatButton("", theme.NavigateNextIcon(), nav.dayAfter),
		kit.Gap(12), kit.NewButton(s.T("action.open_list"), theme.FolderOpenIcon(), lists.chooseList),
		kit.Gap(4), kit.MinWidth(170, container.NewStack(t.plan, t.stop)), kit.MinWidth(170, container.NewStack(kit.Padded(10, 4, t.progress), t.improve)),
	)
	t.content = kit.OnPanel(kit.Padded(6, 8, container.NewBorder(nil, nil, left, container.NewHBox(t.undo, t.redo, kit.Gap(12), t.print))))
	return t
}

func (t *toolbar) refresh() {
	planning := t.session.isPlanning()
	planned := t.session.desk.Board().Planned
	t.date.SetText(i18n.Capital(t.session.lang.Date(t.session.desk.Date())))
	t.progress.Refresh()
	kit.SetVisible(t.stop, planning)
	kit.SetVisible(t.plan, !planning)
	kit.SetVisible(t.improve, t.planner.canImprove())
	// The next step stands out.
	t.plan.Importance = widget.HighImportance
	t.print.Importance = widget.MediumImportance
	t.plan.Text = t.session.T("action.plan")
	if planned {
		t.plan.Text = t.session.T("action.replan")
		t.plan.Importance = widget.MediumImportance
		t.print.Importance = widget.HighImportance
	}
	t.plan.SetEnabled(t.session.canPlan())
	t.print.SetEnabled(t.session.canPrint())
	t.undo.SetEnabled(t.session.canUndo())
	t.redo.SetEnabled(t.session.canRedo())
}
