package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/ui/internal/kit"
)

// statusBar says what was just done, without interrupting the user.
type statusBar struct {
	content fyne.CanvasObject
	message *widget.Label
	// notes say how drives are estimated, and whether this is the sample. They are hidden for a long message.
	notes *fyne.Container
}

func newStatusBar(s *session, leaveSample func()) *statusBar {
	message := widget.NewLabel("")
	message.Truncation = fyne.TextTruncateEllipsis

	notes := container.NewHBox()
	if s.hasDesk() {
		estimates := describe.Estimates(s.lang, &care.Board{ByRoad: s.hasStreets()})
		notes.Add(kit.RichText(kit.Caption(estimates)))
	}
	if s.inSample() {
		notes.Add(kit.RichText(kit.Caption(s.T("status.sample")).Bold()))
		notes.Add(kit.NewFlatButton(s.T("action.leave_sample"), nil, leaveSample))
	}

	row := container.NewBorder(nil, nil, nil, notes, message)
	return &statusBar{
		content: kit.VStack(widget.NewSeparator(), kit.OnPanel(row)),
		message: message,
		notes:   notes,
	}
}

func (b *statusBar) show(text string, importance widget.Importance) {
	const padding = 20
	b.message.Importance = importance
	b.message.TextStyle.Bold = importance == widget.WarningImportance
	b.message.SetText(text)

	b.notes.Show()
	width := kit.Strong(text).Size().Width + b.notes.MinSize().Width + padding
	kit.SetVisible(b.notes, text == "" || width < b.content.Size().Width)
	b.content.Refresh()
}

func (b *statusBar) say(text string) { b.show(text, widget.MediumImportance) }

func (b *statusBar) warn(text string) { b.show(text, widget.WarningImportance) }

func (b *statusBar) clear() { b.say("") }
