package ui

import (
	"image/color"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/internal/scene"
	"tournee/solver/model"
	"tournee/ui/internal/kit"
)

const (
	stopHeight = 24
	// stopTimeIndent and stopIndent are where the time and the title of a stop start.
	stopTimeIndent = 9
	stopIndent     = 92
)

// stopList shows the selected tour stop by stop. The selected visit expands to show all that is known of it.
type stopList struct {
	lang    *i18n.Language
	content fyne.CanvasObject
	drags   *dragController
	menu    *planMenu

	board    *care.Board
	selected care.Selection

	title   *widget.RichText
	rows    *fyne.Container
	scroll  *container.Scroll
	buttons *fyne.Container
}

func newStopList(l *i18n.Language, drags *dragController, menu *planMenu) *stopList {
	s := &stopList{
		lang:    l,
		drags:   drags,
		menu:    menu,
		title:   kit.Wrapped(),
		rows:    kit.VStack(),
		buttons: container.NewHBox(),
	}
	s.scroll = container.NewVScroll(s.rows)
	s.content = container.NewBorder(kit.OnPanel(s.title), s.buttons, nil, nil, s.scroll)
	return s
}

// show rebuilds the list, and scrolls to a newly selected visit.
func (s *stopList) show(board *care.Board, selected care.Selection) {
	previous := s.selected
	s.board = board
	s.selected = selected

	s.rows.Objects = nil
	var selectedRows []fyne.CanvasObject
	if tour, found := board.Tour(selected.Nurse); found {
		selectedRows = s.addTour(tour)
	} else if unplaced, found := board.UnplacedVisit(selected.Visit); found {
		s.addUnplaced(unplaced)
	} else {
		kit.SetText(s.title, kit.Strong(s.lang.T("stops.nothing")))
		s.addRow(kit.Wrapped(kit.Quiet(s.lang.T("stops.hint"))))
	}
	s.buttons.Objects = s.menu.buttons(selected)
	kit.SetVisible(s.buttons, len(s.buttons.Objects) > 0)
	s.content.Refresh()

	if previous.Nurse != selected.Nurse {
		s.scroll.ScrollToTop()
	}
	if previous != selected && len(selectedRows) > 0 {
		kit.ScrollIntoView(s.scroll, selectedRows[0].Position().Y, kit.StackedHeight(selectedRows))
	}
}

// addRow appends a row without a refresh, and returns it.
func (s *stopList) addRow(row fyne.CanvasObject) fyne.CanvasObject {
	s.rows.Objects = append(s.rows.Objects, row)
	return row
}

func (s *stopList) addUnplaced(unplaced care.Unplaced) {
	kit.SetText(s.title, kit.Strong(describe.Patient(s.lang, unplaced.VisitDetail)))
	lines := []kit.StyledText{
		kit.Strong(describe.Obstacle(s.lang, unplaced)),
		kit.Plain(describe.Task(s.lang, unplaced.Visit.Task)),
	}
	lines = append(lines, s.details(unplaced.VisitDetail)...)
	s.addRow(kit.Wrapped(lines...))
}

// addTour sets the title and adds the rows of a tour. It returns those of the selected visit.
func (s *stopList) addTour(tour care.Tour) (selectedRows []fyne.CanvasObject) {
	load := s.lang.T("tour.load", "share", s.lang.Percent(tour.Load()))
	kit.SetText(s.title,
		kit.Strong(tour.Nurse.Label()+"   ").Inline(),
		kit.Caption(i18n.Line(load, describe.LikelyBack(s.lang, tour))),
		kit.Caption(i18n.Line(describe.TourLine(s.lang, tour), tour.Nurse.Phone)),
		kit.Caution(describe.WorstRisk(s.lang, tour)),
	)
	s.addNote(breachPhrases(s.lang, tour, model.NoStop), false)
	if !tour.StartsWithMeeting() {
		s.addEvent(tour.Nurse.ID, tour.Leave, describe.Leave(s.lang, tour))
	}

	colour := kit.Palette().Tour(scene.Colours(s.board)[tour.Nurse.ID])
	for i, stop := range tour.Stops {
		if text := describe.BreakBefore(s.lang, stop); text != "" {
			s.addEvent(tour.Nurse.ID, stop.Break.From, text)
		}

		if text := describe.Ferry(s.lang, stop); text != "" {
			s.addNote([]kit.StyledText{kit.Quiet(text)}, false)
		}

		target := care.Selection{Nurse: tour.Nurse.ID, Visit: stop.Detail.Visit.ID}
		line := s.addLine(target, func(p *kit.Painter) { s.drawStop(p, stop, colour) })
		breaches := breachPhrases(s.lang, tour, i)
		if stop.Kind == care.AtVisit && target == s.selected {
			note := s.addNote(slices.Concat(breaches, s.remarks(stop), s.details(stop.Detail)), true)
			selectedRows = []fyne.CanvasObject{line, note}
		} else {
			s.addNote(append(breaches, s.riskNote(stop, len(breaches) > 0)...), false)
		}
		if stop.Kind == care.AtSplit {
			s.addEvent(tour.Nurse.ID, stop.End, describe.SecondRound(s.lang, tour))
		}
	}
	return selectedRows
}

// riskNote gives the forecast of each hand-in, and of a visit that may well be late. A breach says enough by itself.
func (s *stopList) riskNote(stop care.Stop, hasBreach bool) []kit.StyledText {
	if hasBreach || !stop.HasForecast() || stop.Samples == 0 && !stop.IsAtRisk() {
		return nil
	}
	return []kit.StyledText{s.forecast(stop)}
}

// forecast says when the nurse is likely to be at a stop, and how often too late.
func (s *stopList) forecast(stop care.Stop) kit.StyledText {
	text := i18n.Line(describe.LikelyArrival(s.lang, stop), describe.StopRisk(s.lang, stop))
	if stop.IsAtRisk() {
		return kit.Caution(text)
	}
	return kit.Quiet(text)
}

// addEvent adds a line for something in a tour that is not a stop, such as the departure or a break.
func (s *stopList) addEvent(nurse care.NurseID, at care.Clock, text string) {
	s.addLine(care.Selection{Nurse: nurse}, func(p *kit.Painter) {
		p.Text(kit.Plain(s.lang.Clock(at)), stopTimeIndent, stopHeight/2)
		p.Text(kit.Quiet(text), stopIndent, stopHeight/2)
	})
}

// addLine adds a drawn row that selects or drags its target.
func (s *stopList) addLine(target care.Selection, draw func(*kit.Painter)) fyne.CanvasObject {
	line := s.drags.newSource(draw, func(fyne.Position) care.Selection { return target })
	line.LeastSize = fyne.NewSize(0, stopHeight)
	return s.addRow(line)
}

// addNote adds indented text under a line. It returns nil if there is no text.
func (s *stopList) addNote(phrases []kit.StyledText, selected bool) fyne.CanvasObject {
	if len(phrases) == 0 {
		return nil
	}
	background := kit.NewDrawing(func(p *kit.Painter) {
		if selected {
			drawSelectedBackground(p)
		}
	})
	text := container.NewBorder(nil, nil, kit.Spacer(stopIndent-10, 0), nil, kit.Wrapped(phrases...))
	return s.addRow(container.NewStack(background, text))
}

func drawSelectedBackground(p *kit.Painter) {
	p.Box(0, 0, p.Width, p.Height, kit.ThemeColor(theme.ColorNameSelection))
}

func (s *stopList) drawStop(p *kit.Painter, stop care.Stop, colour color.NRGBA) {
	const (
		y     = stopHeight / 2
		signX = 75
	)
	title := kit.Strong(describe.StopTitle(s.lang, stop))
	switch {
	case stop.Kind == care.AtVisit:
		if stop.Detail.Visit.ID == s.selected.Visit {
			drawSelectedBackground(p)
		}
		drawVisitNumber(p, stop, signX, y, colour)
	case stop.Samples > 0:
		p.ClinicSign(signX, y, 8, kit.ThemeColor(theme.ColorNameForeground))
	case stop.Kind != care.AtMeeting:
		title = kit.Quiet(title.Text)
	}

	p.Text(kit.Plain(s.lang.Clock(stop.Start)), stopTimeIndent, y)
	title = title.Truncated(p.Width - stopIndent - 8)
	p.Text(title, stopIndent, y)

	x := stopIndent + title.Size().Width + 10
	if stop.Kind == care.AtVisit && x+40 < p.Width {
		task := describe.Task(s.lang, stop.Detail.Visit.Task)
		// The line has no room for the reason to wait, which shows once the visit is selected.
		stop.WaitsFor = ""
		partner := describe.WithWhom(s.lang, stop.Detail)
		subtitle := i18n.Line(s.progress(stop), partner, describe.NotBefore(s.lang, stop), task)
		p.Text(kit.Quiet(subtitle).Truncated(p.Width-x-8), x, y)
	}
}

// drawVisitNumber draws a stop's number in a disc, or in a diamond for a blood draw.
func drawVisitNumber(p *kit.Painter, stop care.Stop, x, y float32, colour color.NRGBA) {
	if stop.Detail.Visit.Blood {
		p.Diamond(x, y, 12, colour)
	} else {
		p.Box(x-9, y-9, 18, 18, colour).CornerRadius = 9
	}
	p.Text(kit.Caption(strconv.Itoa(stop.Number)).Bold().Centred(), x, y).Color = scene.InkOn(colour)
}

// progress says that a visit has begun or is over. It is empty for a visit that is still to come.
func (s *stopList) progress(stop care.Stop) string {
	switch {
	case !stop.Begun:
		return ""
	case stop.End <= s.board.Now:
		return s.lang.T("stop.over")
	default:
		return s.lang.T("stop.begun")
	}
}

// remarks returns what the user should know of a visit as it is planned.
func (s *stopList) remarks(stop care.Stop) []kit.StyledText {
	return []kit.StyledText{
		s.forecast(stop),
		kit.Strong(describe.Links(s.lang, stop.Detail)),
		kit.Strong(i18n.Line(describe.NotBefore(s.lang, stop), describe.Draw(s.lang, stop))),
		kit.Caution(i18n.Line(describe.Unpreferred(s.lang, stop), describe.Guesses(s.lang, stop))),
	}
}

// details returns what is known of a visit, whether or not it is in a tour.
func (s *stopList) details(detail care.VisitDetail) []kit.StyledText {
	var skills string
	if len(detail.Visit.Skills) > 0 {
		skills = s.lang.T("stop.needs", "skills", strings.Join(detail.Visit.Skills, ", "))
	}
	conditions := i18n.Line(
		describe.Windows(s.lang, detail.Visit.Task),
		detail.Sector.Name,
		describe.OwnNurse(s.lang, detail),
		skills,
		describe.Urgency(s.lang, detail.Visit.Task),
	)
	return []kit.StyledText{
		kit.Plain(i18n.Line(detail.Address.String(), describe.Contact(s.lang, detail.Patient))),
		kit.Quiet(conditions),
		kit.Strong(describe.Pins(s.lang, detail)),
		kit.Plain(detail.Notes()),
	}
}

// breachPhrases describes the rules broken at a stop, or by the tour as a whole for [model.NoStop].
func breachPhrases(l *i18n.Language, tour care.Tour, stop int) (phrases []kit.StyledText) {
	for _, breach := range tour.BreachesAt(stop) {
		phrases = append(phrases, kit.Alarm(describe.Breach(l, tour, breach)))
	}
	return phrases
}
