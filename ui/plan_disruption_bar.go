package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"tournee/ui/internal/kit"
)

// disruptionBar holds the buttons for the morning's disruptions, beside the tabs of a day that has a plan.
type disruptionBar struct {
	session *session
	content fyne.CanvasObject
	actions *kit.ButtonBar
	time    *kit.Button
}

func newDisruptionBar(s *session, disruptions *disruptions) *disruptionBar {
	bar := &disruptionBar{session: s, actions: kit.NewButtonBar(s.lang, layout.NewSpacer())}
	bar.actions.Importance = widget.LowImportance
	bar.actions.Add("surprise.absent", nil, s.canAdjust, disruptions.nurseIsAbsent)
	bar.actions.Add("surprise.urgent", nil, s.canAdjust, disruptions.addUrgentVisit)
	bar.actions.Add("surprise.cancelled", nil, s.canAdjust, disruptions.visitIsCancelled)
	bar.time = bar.actions.Add("surprise.now", theme.HistoryIcon(), s.canAdjust, func() { askTime(s) })

	// In a narrow window the buttons scroll, so that they never cover the tabs.
	const tabsWidth = 580
	row := container.NewBorder(nil, nil, kit.Spacer(tabsWidth, 0), nil, container.NewHScroll(bar.actions.Content))
	bar.content = container.NewBorder(row, nil, nil, nil)
	return bar
}

func (b *disruptionBar) refresh() {
	s := b.session
	board := s.desk.Board()
	b.time.Text = s.T("surprise.now")
	if board.Now != 0 {
		b.time.Text = s.T("surprise.it_is", "time", s.lang.Clock(board.Now))
	}
	b.actions.Refresh()
	kit.SetVisible(b.content, board.Planned)
}
