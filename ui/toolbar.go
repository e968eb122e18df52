package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/i18n"
)

// toolbar holds the steps of her afternoon, from left to right. Nothing in it moves when its state changes.
type toolbar struct {
	window                                       *window
	content                                      fyne.CanvasObject
	date, plan, stop, improve, undo, redo, print *button
	progress                                     *drawing
}

func newToolbar(w *window) *toolbar {
	t := &toolbar{
		window:  w,
		date:    flatButton("", theme.CalendarIcon(), w.chooseDay),
		plan:    newButton(w.T("action.plan"), theme.MediaPlayIcon(), w.planDay),
		stop:    newButton(w.T("action.stop"), theme.MediaStopIcon(), w.stop),
		improve: flatButton(w.T("action.improve"), theme.MediaFastForwardIcon(), w.keepImproving),
		undo:    flatButton(w.T("action.undo"), theme.ContentUndoIcon(), w.undo),
		redo:    flatButton(w.T("action.redo"), theme.ContentRedoIcon(), w.redo),
		print:   newButton(w.T("action.print"), theme.DocumentPrintIcon(), w.print),
	}
	t.progress = newDrawing(func(s *sketch) {
		if w.isPlanning() {
			done, _ := w.desk.Planning()
			s.box(0, 0, s.width, s.height, themed(theme.ColorNameInputBorder)).CornerRadius = 4
			s.box(0, 0, max(8, s.width*float32(done)), s.height, themed(theme.ColorNamePrimary)).CornerRadius = 4
		}
	})
	left := container.NewHBox(
		flatButton("", theme.NavigateBackIcon(), w.dayBefore), wide(250, t.date), flatButton("", theme.NavigateNextIcon(), w.dayAfter),
		gap(12), newButton(w.T("action.open_list"), theme.FolderOpenIcon(), w.chooseList),
		gap(4), wide(170, container.NewStack(t.plan, t.stop)), wide(170, container.NewStack(padded(10, 4, t.progress), t.improve)),
	)
	t.content = onPanel(padded(6, 8, container.NewBorder(nil, nil, left, container.NewHBox(t.undo, t.redo, gap(12), t.print))))
	return t
}

func (t *toolbar) refresh() {
	w := t.window
	planning := w.isPlanning()
	planned := w.desk.Board().Planned
	t.date.SetText(i18n.Capital(w.Date(w.desk.Date())))
	t.progress.Refresh()
	setShown(t.stop, planning)
	setShown(t.plan, !planning)
	setShown(t.improve, w.canImprove())
	// The next step stands out.
	t.plan.Importance = widget.HighImportance
	t.print.Importance = widget.MediumImportance
	t.plan.Text = w.T("action.plan")
	if planned {
		t.plan.Text = w.T("action.replan")
		t.plan.Importance = widget.MediumImportance
		t.print.Importance = widget.HighImportance
	}
	setEnabled(t.plan, w.canPlan())
	setEnabled(t.print, w.canPrint())
	setEnabled(t.undo, w.canUndo())
	setEnabled(t.redo, w.canRedo())
}
