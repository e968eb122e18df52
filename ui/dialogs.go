package ui

import (
	"errors"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/i18n"
)

// answer is a button of a dialog. Pressing it closes the dialog, and then runs do, if there is one.
type answer struct {
	label i18n.Key
	do    func()
}

func (w *window) newDialog(title string, content fyne.CanvasObject) *dialog.CustomDialog {
	return dialog.NewCustomWithoutButtons(strong(strings.ReplaceAll(title, "…", "")).within(760).text, content, w.frame)
}

// setAnswers returns the button of the last answer, which is the likely one.
func (w *window) setAnswers(d *dialog.CustomDialog, answers ...answer) *button {
	return w.setButtons(d, answers...)[len(answers)-1]
}

func (w *window) setButtons(d *dialog.CustomDialog, answers ...answer) (buttons []*button) {
	var row []fyne.CanvasObject
	for i, a := range answers {
		b := newButton(w.T(a.label), nil, func() {
			d.Hide()
			if a.do != nil {
				a.do()
			}
		})
		b.escape = d.Hide
		if i == len(answers)-1 && a.label != "common.cancel" && a.label != "checks.later" {
			b.Importance = widget.HighImportance
		}
		buttons, row = append(buttons, b), append(row, wide(90, b))
	}
	d.SetButtons(row)
	return buttons
}

// ask shows a dialog of a width.
func (w *window) ask(title string, width float32, content fyne.CanvasObject, answers ...answer) (hide func()) {
	d := w.newDialog(title, content)
	last := w.setAnswers(d, answers...)
	d.Show()
	// Wrapped text knows its height only once it has its width.
	d.Resize(fyne.NewSize(width, 0))
	d.Resize(fyne.NewSize(width, 0))
	w.frame.Canvas().Focus(last)
	return d.Hide
}

// scrolling stacks objects of a width in a dialog, and scrolls them if they are many.
func scrolling(width float32, objects ...fyne.CanvasObject) fyne.CanvasObject {
	const tallest = 380
	rows := container.New(stack{}, objects...)
	rows.Resize(fyne.NewSize(width, 0))
	scroll := container.NewVScroll(rows)
	scroll.SetMinSize(fyne.NewSize(0, min(rows.MinSize().Height, tallest)))
	return onPanel(scroll)
}

func (w *window) tell(title string, phrases ...phrase) {
	w.ask(title, 520, wrapped(phrases...), answer{label: "common.close"})
}

// tellPath ends with the path of a file, which she can copy.
func (w *window) tellPath(title, path string, phrases ...phrase) {
	w.ask(title, 640, wrapped(append(phrases, strong(path))...), answer{"dialog.copy_path", func() { w.app.Clipboard().SetContent(path) }}, answer{label: "common.close"})
}

// report shows an error, if there is one, and says whether all went well.
func (w *window) report(err error) bool {
	if unsaved, is := errors.AsType[i18n.NotSaved](err); is {
		w.status.warn(w.T("dialog.not_saved"))
		w.tell(w.T("dialog.not_saved"), plain(w.Error(unsaved.Cause)), plain(w.T("dialog.not_made")))
	} else if err != nil && !w.crashed(err) {
		w.tell(w.T("dialog.failed"), plain(w.Error(err)))
	}
	return err == nil
}

func (w *window) dialogOpen() bool {
	return slices.ContainsFunc(w.frame.Canvas().Overlays().List(), func(o fyne.CanvasObject) bool {
		_, isPopUp := o.(*widget.PopUp)
		return isPopUp
	})
}
