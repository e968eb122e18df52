package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/ui/internal/kit"
)

// statusBar says what was just done, without stopping her.
type statusBar struct {
	content fyne.CanvasObject
	message *widget.Label
	// standing gives way to a long message.
	standing *fyne.Container
}

func newStatusBar(w *window) *statusBar {
	s := &statusBar{message: widget.NewLabel("")}
	s.message.Truncation = fyne.TextTruncateEllipsis
	standing := container.NewHBox()
	s.standing = standing
	if w.desk != nil {
		standing.Add(kit.RichText(kit.Caption(describe.Estimates(w.Language, &care.Board{ByRoad: w.desk.Map() != nil}))))
	}
	if w.inSample() {
		standing.Add(kit.RichText(kit.Caption(w.T("status.sample")).Bold()))
		standing.Add(kit.NewFlatButton(w.T("action.leave_sample"), nil, w.leaveSample))
	}
	s.content = kit.VStack(widget.NewSeparator(), kit.OnPanel(container.NewBorder(nil, nil, nil, standing, s.message)))
	return s
}

func (s *statusBar) show(text string, importance widget.Importance) {
	s.message.Importance = importance
	s.message.TextStyle.Bold = importance == widget.WarningImportance
	s.message.SetText(text)
	s.standing.Show()
	kit.SetVisible(s.standing, kit.Strong(text).Size().Width+s.standing.MinSize().Width+20 < s.content.Size().Width || text == "")
	s.content.Refresh()
}

func (s *statusBar) say(text string)  { s.show(text, widget.MediumImportance) }
func (s *statusBar) warn(text string) { s.show(text, widget.WarningImportance) }
func (s *statusBar) clear()           { s.say("") }
