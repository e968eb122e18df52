package ui

import (
	"errors"

	"fyne.io/fyne/v2"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

func (w *window) newDialog(title string, content fyne.CanvasObject) *kit.Dialog {
	return w.host().NewDialog(title, content)
}

// host is what the dialogs of the kit and the forms open over.
func (w *window) host() kit.Host { return kit.Host{Window: w.frame, Language: w.Language} }

// ask shows a dialog of a given width, and returns a function that closes it.
func (w *window) ask(title string, width float32, content fyne.CanvasObject, buttons ...kit.DialogButton) func() {
	return w.host().Ask(title, width, content, buttons...)
}

func (w *window) tell(title string, phrases ...kit.StyledText) {
	w.ask(title, 520, kit.Wrapped(phrases...), kit.CloseButton)
}

// tellPath ends with the path of a file, which she can copy.
func (w *window) tellPath(title, path string, phrases ...kit.StyledText) {
	w.ask(title, 640, kit.Wrapped(append(phrases, kit.Strong(path))...), kit.DialogButton{Label: "dialog.copy_path", Do: func() { w.app.Clipboard().SetContent(path) }}, kit.CloseButton)
}

// ok shows an error, if there is one, and says whether all went well.
func (w *window) ok(err error) bool {
	if unsaved, is := errors.AsType[i18n.NotSaved](err); is {
		w.status.warn(w.T("dialog.not_saved"))
		w.tell(w.T("dialog.not_saved"), kit.Plain(w.Error(unsaved.Cause)), kit.Plain(w.T("dialog.not_made")))
	} else if err != nil && !w.crashed(err) {
		w.tell(w.T("dialog.failed"), kit.Plain(w.Error(err)))
	}
	return err == nil
}

func (w *window) dialogOpen() bool { return w.host().HasDialog() }

// showCalendar marks the days that have a plan.
func (w *window) showCalendar(current care.Date, picked func(care.Date), shortcuts ...kit.DialogButton) {
	calendar := kit.Calendar{
		Current:   current,
		Today:     care.DateOf(w.now()),
		IsPlanned: w.clinic().Planned,
		OnPicked:  picked,
	}
	calendar.Show(w.host(), shortcuts...)
}

func (w *window) newForm(title string, introduction ...kit.StyledText) *form.Form {
	return form.New(w.host(), title, introduction...)
}
