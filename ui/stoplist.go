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
)

const (
	stopHeight = 24
	stopIndent = 92
)

// stopList shows the selected tour stop by stop. The selected visit opens to show all that is known of it.
type stopList struct {
	*i18n.Language
	content  fyne.CanvasObject
	hands    *hands
	buttons  *fyne.Container
	selected care.Selection
	title    *widget.RichText
	rows     *fyne.Container
	scroll   *container.Scroll
}

func newStopList(l *i18n.Language, h *hands) *stopList {
	s := &stopList{Language: l, hands: h, buttons: container.NewHBox(), title: wrapped(), rows: container.New(stack{})}
	s.scroll = container.NewVScroll(s.rows)
	s.content = container.NewBorder(onPanel(s.title), s.buttons, nil, nil, s.scroll)
	return s
}

func (s *stopList) show(board *care.Board, selected care.Selection) {
	before := s.selected
	s.selected, s.rows.Objects = selected, nil
	var opened []fyne.CanvasObject
	if tour, found := board.Tour(selected.Nurse); found {
		opened = s.addTour(board, tour)
	} else if u, found := board.UnplacedVisit(selected.Visit); found {
		setPhrases(s.title, strong(describe.Patient(s.Language, u.VisitDetail)))
		s.add(wrapped(append([]phrase{strong(describe.Obstacle(s.Language, u)), plain(describe.Task(s.Language, u.Visit.Task))}, s.details(u.VisitDetail)...)...))
	} else {
		setPhrases(s.title, strong(s.T("stops.nothing")))
		s.add(wrapped(quiet(s.T("stops.hint"))))
	}
	s.buttons.Objects = s.hands.buttons(selected)
	setShown(s.buttons, len(s.buttons.Objects) > 0)
	s.content.Refresh()
	if before.Nurse != selected.Nurse {
		s.scroll.ScrollToTop()
	}
	if before != selected && len(opened) > 0 {
		reveal(s.scroll, opened[0].Position().Y, stack{}.MinSize(opened).Height)
	}
}

func (s *stopList) add(o fyne.CanvasObject) fyne.CanvasObject {
	s.rows.Objects = append(s.rows.Objects, o)
	return o
}

// addTour returns the rows of the selected visit.
func (s *stopList) addTour(board *care.Board, tour care.Tour) (opened []fyne.CanvasObject) {
	colour := palette().Tour(scene.Colours(board)[tour.Nurse.ID])
	setPhrases(s.title, strong(tour.Nurse.Label()+"   ").inline(), caption(s.T("tour.load", "share", s.Percent(tour.Load()))), caption(describe.TourLine(s.Language, tour)))
	s.addNote(breachPhrases(s.Language, tour, model.NoStop), false)
	s.addLine(care.Selection{Nurse: tour.Nurse.ID}, func(k *sketch) {
		k.write(plain(s.Clock(tour.Leave)), 9, stopHeight/2)
		k.write(quiet(describe.Leave(s.Language, tour)), stopIndent, stopHeight/2)
	})
	for i, stop := range tour.Stops {
		target := care.Selection{Nurse: tour.Nurse.ID, Visit: stop.Detail.Visit.ID}
		if rest := describe.BreakBefore(s.Language, stop); rest != "" {
			s.addLine(care.Selection{Nurse: tour.Nurse.ID}, func(k *sketch) {
				k.write(plain(s.Clock(stop.Break.From)), 9, stopHeight/2)
				k.write(quiet(rest), stopIndent, stopHeight/2)
			})
		}
		line := s.addLine(target, func(k *sketch) { s.drawStop(k, stop, colour) })
		notes := breachPhrases(s.Language, tour, i)
		if stop.Kind == care.AtVisit && target == s.selected {
			notes = append(notes, strong(i18n.Line(describe.NotBefore(s.Language, stop), describe.Draw(s.Language, stop))), caution(i18n.Line(describe.Unpreferred(s.Language, stop), describe.Guesses(s.Language, stop))))
			opened = []fyne.CanvasObject{line, s.addNote(append(notes, s.details(stop.Detail)...), true)}
		} else {
			s.addNote(notes, false)
		}
	}
	return opened
}

func (s *stopList) addLine(target care.Selection, draw func(*sketch)) fyne.CanvasObject {
	line := newGrip(draw, s.hands, func(fyne.Position) care.Selection { return target })
	line.least = fyne.NewSize(0, stopHeight)
	return s.add(line)
}

func (s *stopList) addNote(phrases []phrase, selected bool) fyne.CanvasObject {
	if len(phrases) == 0 {
		return nil
	}
	ground := newDrawing(func(k *sketch) {
		if selected {
			k.box(0, 0, k.width, k.height, themed(theme.ColorNameSelection))
		}
	})
	return s.add(container.NewStack(ground, container.NewBorder(nil, nil, spacer(stopIndent-10, 0), nil, wrapped(phrases...))))
}

func (s *stopList) drawStop(k *sketch, stop care.Stop, colour color.NRGBA) {
	const y, signX = stopHeight / 2, 75
	title := strong(describe.StopTitle(s.Language, stop))
	switch {
	case stop.Kind == care.AtVisit:
		if stop.Detail.Visit.ID == s.selected.Visit {
			k.box(0, 0, k.width, k.height, themed(theme.ColorNameSelection))
		}
		if stop.Detail.Visit.Blood {
			k.diamond(signX, y, 12, colour)
		} else {
			k.box(signX-9, y-9, 18, 18, colour).CornerRadius = 9
		}
		k.write(caption(strconv.Itoa(stop.Number)).bold().centred(), signX, y).Color = scene.InkOn(colour)
	case stop.Samples > 0:
		k.clinic(signX, y, 8, themed(theme.ColorNameForeground))
	default:
		title = quiet(title.text)
	}
	k.write(plain(s.Clock(stop.Start)), 9, y)
	title = title.within(k.width - stopIndent - 8)
	k.write(title, stopIndent, y)
	if x := stopIndent + title.size().Width + 10; stop.Kind == care.AtVisit && x+40 < k.width {
		k.write(quiet(i18n.Line(unless(false, stop.Begun, func(bool) string {
			return s.T(map[bool]i18n.Key{false: "stop.begun", true: "stop.over"}[stop.End <= s.hands.screen.board.Now])
		}), describe.NotBefore(s.Language, stop), describe.Task(s.Language, stop.Detail.Visit.Task))).within(k.width-x-8), x, y)
	}
}

func (s *stopList) details(c care.VisitDetail) []phrase {
	needs := ""
	if len(c.Visit.Skills) > 0 {
		needs = s.T("stop.needs", "skills", strings.Join(c.Visit.Skills, ", "))
	}
	return []phrase{
		plain(i18n.Line(c.Address.String(), describe.Contact(s.Language, c.Patient))),
		quiet(i18n.Line(describe.Windows(s.Language, c.Visit.Task), c.Sector.Name, describe.OwnNurse(s.Language, c), needs, describe.Urgency(s.Language, c.Visit.Task))),
		strong(describe.Pins(s.Language, c)),
		plain(c.Notes()),
	}
}

func breachPhrases(l *i18n.Language, tour care.Tour, stop int) (phrases []phrase) {
	for _, breach := range tour.BreachesAt(stop) {
		phrases = append(phrases, alarm(describe.Breach(l, tour, breach)))
	}
	return phrases
}
