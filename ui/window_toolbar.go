package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

// toolbar holds the steps of planning a day, from left to right. Nothing in it moves when its state changes.
type toolbar struct {
	session *session
	planner *planner
	content fyne.CanvasObject

	date, undo, redo, print *kit.Button
	// Plan and stop share one place, and so do improve and progress.
	plan, stop, improve *kit.Button
	progress            *kit.Drawing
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
	t.progress = kit.NewDrawing(t.drawProgress)

	left := container.NewHBox(
		kit.NewFlatButton("", theme.NavigateBackIcon(), nav.dayBefore),
		kit.MinWidth(250, t.date),
		kit.NewFlatButton("", theme.NavigateNextIcon(), nav.dayAfter),
		kit.Gap(12),
		kit.NewButton(s.T("action.open_list"), theme.FolderOpenIcon(), lists.chooseList),
		kit.Gap(4),
		kit.MinWidth(170, container.NewStack(t.plan, t.stop)),
		kit.MinWidth(170, container.NewStack(kit.Padded(10, 4, t.progress), t.improve)),
	)
	right := container.NewHBox(t.undo, t.redo, kit.Gap(12), t.print)
	t.content = kit.OnPanel(kit.Padded(6, 8, container.NewBorder(nil, nil, left, right)))
	return t
}

// drawProgress draws how far the search has got, and nothing while there is no search.
func (t *toolbar) drawProgress(p *kit.Painter) {
	const radius = 4
	if !t.session.isPlanning() {
		return
	}
	done, _ := t.session.desk.Planning()
	track := p.Box(0, 0, p.Width, p.Height, kit.ThemeColor(theme.ColorNameInputBorder))
	track.CornerRadius = radius
	bar := p.Box(0, 0, max(2*radius, p.Width*float32(done)), p.Height, kit.ThemeColor(theme.ColorNamePrimary))
	bar.CornerRadius = radius
}

func (t *toolbar) refresh() {
	s := t.session
	t.date.SetText(i18n.Capital(s.lang.Date(s.desk.Date())))
	t.progress.Refresh()

	planning := s.isPlanning()
	kit.SetVisible(t.stop, planning)
	kit.SetVisible(t.plan, !planning)
	kit.SetVisible(t.improve, t.planner.canImprove())

	// The next step stands out.
	if s.desk.Board().Planned {
		t.plan.Text = s.T("action.replan")
		t.plan.Importance = widget.MediumImportance
		t.print.Importance = widget.HighImportance
	} else {
		t.plan.Text = s.T("action.plan")
		t.plan.Importance = widget.HighImportance
		t.print.Importance = widget.MediumImportance
	}

	t.plan.SetEnabled(s.canPlan())
	t.print.SetEnabled(s.canPrint())
	t.undo.SetEnabled(s.canUndo())
	t.redo.SetEnabled(s.canRedo())
}
