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
	window                                       *window
	content                                      fyne.CanvasObject
	date, plan, stop, improve, undo, redo, print *kit.Button
	progress                                     *kit.Drawing
}

func newToolbar(w *window) *toolbar {
	t := &toolbar{
		window:  w,
		date:    kit.NewFlatButton("", theme.CalendarIcon(), w.chooseDay),
		plan:    kit.NewButton(w.T("action.plan"), theme.MediaPlayIcon(), w.planDay),
		stop:    kit.NewButton(w.T("action.stop"), theme.MediaStopIcon(), w.stop),
		improve: kit.NewFlatButton(w.T("action.improve"), theme.MediaFastForwardIcon(), w.keepImproving),
		undo:    kit.NewFlatButton(w.T("action.undo"), theme.ContentUndoIcon(), w.undo),
		redo:    kit.NewFlatButton(w.T("action.redo"), theme.ContentRedoIcon(), w.redo),
		print:   kit.NewButton(w.T("action.print"), theme.DocumentPrintIcon(), w.print),
	}
	t.progress = kit.NewDrawing(func(s *kit.Painter) {
		if w.isPlanning() {
			done, _ := w.desk.Planning()
			s.Box(0, 0, s.Width, s.Height, kit.ThemeColor(theme.ColorNameInputBorder)).CornerRadius = 4
			s.Box(0, 0, max(8, s.Width*float32(done)), s.Height, kit.ThemeColor(theme.ColorNamePrimary)).CornerRadius = 4
		}
	})
	left := container.NewHBox(
		kit.NewFlatButton("", theme.NavigateBackIcon(), w.dayBefore), kit.MinWidth(250, t.date), kit.NewFlatButton("", theme.NavigateNextIcon(), w.dayAfter),
		kit.Gap(12), kit.NewButton(w.T("action.open_list"), theme.FolderOpenIcon(), w.chooseList),
		kit.Gap(4), kit.MinWidth(170, container.NewStack(t.plan, t.stop)), kit.MinWidth(170, container.NewStack(kit.Padded(10, 4, t.progress), t.improve)),
	)
	t.content = kit.OnPanel(kit.Padded(6, 8, container.NewBorder(nil, nil, left, container.NewHBox(t.undo, t.redo, kit.Gap(12), t.print))))
	return t
}

func (t *toolbar) refresh() {
	w := t.window
	planning := w.isPlanning()
	planned := w.desk.Board().Planned
	t.date.SetText(i18n.Capital(w.Date(w.desk.Date())))
	t.progress.Refresh()
	kit.SetVisible(t.stop, planning)
	kit.SetVisible(t.plan, !planning)
	kit.SetVisible(t.improve, w.canImprove())
	// The next step stands out.
	t.plan.Importance = widget.HighImportance
	t.print.Importance = widget.MediumImportance
	t.plan.Text = w.T("action.plan")
	if planned {
		t.plan.Text = w.T("action.replan")
		t.plan.Importance = widget.MediumImportance
		t.print.Importance = widget.HighImportance
	}
	t.plan.SetEnabled(w.canPlan())
	t.print.SetEnabled(w.canPrint())
	t.undo.SetEnabled(w.canUndo())
	t.redo.SetEnabled(w.canRedo())
}
