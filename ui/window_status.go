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

func newStatusBar(s *session, leaveSample func()) *statusBar {
	bar := &statusBar{message: widget.NewLabel("")}
	bar.message.Truncation = fyne.TextTruncateEllipsis
	standing := container.NewHBox()
	bar.standing = standing
	if s.desk != nil {
		standing.Add(kit.RichText(kit.Caption(describe.Estimates(s.lang, &care.Board{ByRoad: s.desk.Map() != nil}))))
	}
	if s.inSample() {
		standing.Add(kit.RichText(kit.Caption(s.T("status.sample")).Bold()))
		standing.Add(kit.NewFlatButton(s.T("action.leave_sample"), nil, leaveSample))
	}
	bar.content = kit.VStack(widget.NewSeparator(), kit.OnPanel(container.NewBorder(nil, nil, nil, standing, bar.message)))
	return bar
}

func (s *statusBar) show(text string, importance widget.Importance) {
	s.message.Importance = importance
	s.message.TextStyle.Bold = importance == widget.WarningImportance
	s.message.SetText(text)
	s.standing.Show()
	kit.SetVisible(s.standing, kit.Strong(text).Size().Width+s.standing.MinSize().Width+20 < s.content.Size().Width || text == "")
	s.content.Refresh()
}

func (s *statusBar) say(text string) { s.show(text, widget.MediumImportance) }

func (s *statusBar) warn(text string) { s.show(text, widget.WarningImportance) }

func (s *statusBar) clear() { s.say("") }
