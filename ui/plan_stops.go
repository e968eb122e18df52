package ui

import (
	"image/color"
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
	stopIndent = 92
)

// stopList shows the selected tour stop by stop. The selected visit opens to show all that is known of it.
type stopList struct {
	lang     *i18n.Language
	content  fyne.CanvasObject
	drags    *dragController
	menu     *planMenu
	board    *care.Board
	buttons  *fyne.Container
	selected care.Selection
	title    *widget.RichText
	rows     *fyne.Container
	scroll   *container.Scroll
}

func newStopList(l *i18n.Language, drags *dragController, menu *planMenu) *stopList {
	s := &stopList{lang: l, drags: drags, menu: menu, buttons: container.NewHBox(), title: kit.Wrapped(), rows: kit.VStack()}
	s.scroll = container.NewVScroll(s.rows)
	s.content = container.NewBorder(kit.OnPanel(s.title), s.buttons, nil, nil, s.scroll)
	return s
}

func (s *stopList) show(board *care.Board, selected care.Selection) {
	before := s.selected
	s.board = board
	s.selected, s.rows.Objects = selected, nil
	var opened []fyne.CanvasObject
	if tour, found := board.Tour(selected.Nurse); found {
		opened = s.addTour(board, tour)
	} else if u, found := board.UnplacedVisit(selected.Visit); found {
		kit.SetText(s.title, kit.Strong(describe.Patient(s.lang, u.VisitDetail)))
		s.add(kit.Wrapped(append([]kit.StyledText{kit.Strong(describe.Obstacle(s.lang, u)), kit.Plain(describe.Task(s.lang, u.Visit.Task))}, s.details(u.VisitDetail)...)...))
	} else {
		kit.SetText(s.title, kit.Strong(s.lang.T("stops.nothing")))
		s.add(kit.Wrapped(kit.Quiet(s.lang.T("stops.hint"))))
	}
	s.buttons.Objects = s.menu.buttons(selected)
	kit.SetVisible(s.buttons, len(s.buttons.Objects) > 0)
	s.content.Refresh()
	if before.Nurse != selected.Nurse {
		s.scroll.ScrollToTop()
	}
	if before != selected && len(opened) > 0 {
		kit.ScrollIntoView(s.scroll, opened[0].Position().Y, kit.StackedHeight(opened))
	}
}

func (s *stopList) add(o fyne.CanvasObject) fyne.CanvasObject {
	s.rows.Objects = append(s.rows.Objects, o)
	return o
}

// addTour returns the rows of the selected visit.
func (s *stopList) addTour(board *care.Board, tour care.Tour) (opened []fyne.CanvasObject) {
	colour := kit.Palette().Tour(scene.Colours(board)[tour.Nurse.ID])
	kit.SetText(s.title, kit.Strong(tour.Nurse.Label()+"   ").Inline(), kit.Caption(s.lang.T("tour.load", "share", s.lang.Percent(tour.Load()))), kit.Caption(describe.TourLine(s.lang, tour)))
	s.addNote(breachPhrases(s.lang, tour, model.NoStop), false)
	s.addLine(care.Selection{Nurse: tour.Nurse.ID}, func(p *kit.Painter) {
		p.Text(kit.Plain(s.lang.Clock(tour.Leave)), 9, stopHeight/2)
		p.Text(kit.Quiet(describe.Leave(s.lang, tour)), stopIndent, stopHeight/2)
	})
	for i, stop := range tour.Stops {
		target := care.Selection{Nurse: tour.Nurse.ID, Visit: stop.Detail.Visit.ID}
		if rest := describe.BreakBefore(s.lang, stop); rest != "" {
			s.addLine(care.Selection{Nurse: tour.Nurse.ID}, func(p *kit.Painter) {
				p.Text(kit.Plain(s.lang.Clock(stop.Break.From)), 9, stopHeight/2)
				p.Text(kit.Quiet(rest), stopIndent, stopHeight/2)
			})
		}
		line := s.addLine(target, func(p *kit.Painter) { s.drawStop(p, stop, colour) })
		notes := breachPhrases(s.lang, tour, i)
		if stop.Kind == care.AtVisit && target == s.selected {
			notes = append(notes, kit.Strong(i18n.Line(describe.NotBefore(s.lang, stop), describe.Draw(s.lang, stop))), kit.Caution(i18n.Line(describe.Unpreferred(s.lang, stop), describe.Guesses(s.lang, stop))))
			opened = []fyne.CanvasObject{line, s.addNote(append(notes, s.details(stop.Detail)...), true)}
		} else {
			s.addNote(notes, false)
		}
	}
	return opened
}

func (s *stopList) addLine(target care.Selection, draw func(*kit.Painter)) fyne.CanvasObject {
	line := s.drags.newSource(draw, func(fyne.Position) care.Selection { return target })
	line.LeastSize = fyne.NewSize(0, stopHeight)
	return s.add(line)
}

func (s *stopList) addNote(phrases []kit.StyledText, selected bool) fyne.CanvasObject {
	if len(phrases) == 0 {
		return nil
	}
	ground := kit.NewDrawing(func(p *kit.Painter) {
		if selected {
			p.Box(0, 0, p.Width, p.Height, kit.ThemeColor(theme.ColorNameSelection))
		}
	})
	return s.add(container.NewStack(ground, container.NewBorder(nil, nil, kit.Spacer(stopIndent-10, 0), nil, kit.Wrapped(phrases...))))
}

func (s *stopList) drawStop(p *kit.Painter, stop care.Stop, colour color.NRGBA) {
	const y, signX = stopHeight / 2, 75
	title := kit.Strong(describe.StopTitle(s.lang, stop))
	switch {
	case stop.Kind == care.AtVisit:
		if stop.Detail.Visit.ID == s.selected.Visit {
			p.Box(0, 0, p.Width, p.Height, kit.ThemeColor(theme.ColorNameSelection))
		}
		if stop.Detail.Visit.Blood {
			p.Diamond(signX, y, 12, colour)
		} else {
			p.Box(signX-9, y-9, 18, 18, colour).CornerRadius = 9
		}
		p.Text(kit.Caption(strconv.Itoa(stop.Number)).Bold().Centred(), signX, y).Color = scene.InkOn(colour)
	case stop.Samples > 0:
		p.ClinicSign(signX, y, 8, kit.ThemeColor(theme.ColorNameForeground))
	default:
		title = kit.Quiet(title.Text)
	}
	p.Text(kit.Plain(s.lang.Clock(stop.Start)), 9, y)
	title = title.Truncated(p.Width - stopIndent - 8)
	p.Text(title, stopIndent, y)
	if x := stopIndent + title.Size().Width + 10; stop.Kind == care.AtVisit && x+40 < p.Width {
		p.Text(kit.Quiet(i18n.Line(formatNonZero(stop.Begun, func(bool) string {
			return s.lang.T(map[bool]i18n.Key{false: "stop.begun", true: "stop.over"}[stop.End <= s.board.Now])
		}), describe.NotBefore(s.lang, stop), describe.Task(s.lang, stop.Detail.Visit.Task))).Truncated(p.Width-x-8), x, y)
	}
}

func (s *stopList) details(c care.VisitDetail) []kit.StyledText {
	needs := ""
	if len(c.Visit.Skills) > 0 {
		needs = s.lang.T("stop.needs", "skills", strings.Join(c.Visit.Skills, ", "))
	}
	return []kit.StyledText{
		kit.Plain(i18n.Line(c.Address.String(), describe.Contact(s.lang, c.Patient))),
		kit.Quiet(i18n.Line(describe.Windows(s.lang, c.Visit.Task), c.Sector.Name, describe.OwnNurse(s.lang, c), needs, describe.Urgency(s.lang, c.Visit.Task))),
		kit.Strong(describe.Pins(s.lang, c)),
		kit.Plain(c.Notes()),
	}
}

func breachPhrases(l *i18n.Language, tour care.Tour, stop int) (phrases []kit.StyledText) {
	for _, breach := range tour.BreachesAt(stop) {
		phrases = append(phrases, kit.Alarm(describe.Breach(l, tour, breach)))
	}
	return phrases
}
