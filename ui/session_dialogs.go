package ui

import (
	"errors"

	"fyne.io/fyne/v2"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// host is what the dialogs of the kit and the forms open over.
func (s *session) host() kit.Host { return kit.Host{Window: s.frame, Language: s.lang} }

func (s *session) newDialog(title string, content fyne.CanvasObject) *kit.Dialog {
	return s.host().NewDialog(title, content)
}

func (s *session) newForm(title string, introduction ...kit.StyledText) *form.Form {
	return form.New(s.host(), title, introduction...)
}

// ask shows a dialog of a given width, and returns a function that closes it.
func (s *session) ask(title string, width float32, content fyne.CanvasObject, buttons ...kit.DialogButton) func() {
	return s.host().Ask(title, width, content, buttons...)
}

// tell shows a message in a dialog.
func (s *session) tell(title string, phrases ...kit.StyledText) {
	s.ask(title, 520, kit.Wrapped(phrases...), kit.CloseButton)
}

// tellPath shows a message that ends with the path of a file, which the user can copy.
func (s *session) tellPath(title, path string, phrases ...kit.StyledText) {
	content := kit.Wrapped(append(phrases, kit.Strong(path))...)
	copyPath := kit.DialogButton{Label: "dialog.copy_path", Do: func() { s.app.Clipboard().SetContent(path) }}
	s.ask(title, 640, content, copyPath, kit.CloseButton)
}

// ok shows an error, if there is one, and reports whether all went well.
func (s *session) ok(err error) bool {
	if err == nil {
		return true
	}
	if notSaved, ok := errors.AsType[i18n.NotSaved](err); ok {
		s.status.warn(s.T("dialog.not_saved"))
		s.tell(s.T("dialog.not_saved"), kit.Plain(s.lang.Error(notSaved.Cause)), kit.Plain(s.T("dialog.not_made")))
		return false
	}
	if reported := s.reportIfPanic(err); !reported {
		s.tell(s.T("dialog.failed"), kit.Plain(s.lang.Error(err)))
	}
	return false
}

func (s *session) dialogOpen() bool { return s.host().HasDialog() }

// showCalendar asks for a date, on a calendar that marks the days that have a plan.
func showCalendar(s *session, current care.Date, picked func(care.Date), shortcuts ...kit.DialogButton) {
	calendar := kit.Calendar{
		Current:   current,
		Today:     care.DateOf(s.env.now()),
		IsPlanned: s.clinic().Planned,
		OnPicked:  picked,
	}
	calendar.Show(s.host(), shortcuts...)
}
