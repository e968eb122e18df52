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
	s := &stopList{Language: l, hands: h, buttons: container.NewHBox(), title: kit.Wrapped(), rows: kit.VStack()}
	s.scroll = container.NewVScroll(s.rows)
	s.content = container.NewBorder(kit.OnPanel(s.title), s.buttons, nil, nil, s.scroll)
	return s
}

func (s *stopList) show(board *care.Board, selected care.Selection) {
	before := s.selected
	s.selected, s.rows.Objects = selected, nil
	var opened []fyne.CanvasObject
	if tour, found := board.Tour(selected.Nurse); found {
		opened = s.addTour(board, tour)
	} else if u, found := board.UnplacedVisit(selected.Visit); found {
		kit.SetText(s.title, kit.Strong(describe.Patient(s.Language, u.VisitDetail)))
		s.add(kit.Wrapped(append([]kit.StyledText{kit.Strong(describe.Obstacle(s.Language, u)), kit.Plain(describe.Task(s.Language, u.Visit.Task))}, s.details(u.VisitDetail)...)...))
	} else {
		kit.SetText(s.title, kit.Strong(s.T("stops.nothing")))
		s.add(kit.Wrapped(kit.Quiet(s.T("stops.hint"))))
	}
	s.buttons.Objects = s.hands.buttons(selected)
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
	kit.SetText(s.title, kit.Strong(tour.Nurse.Label()+"   ").Inline(), kit.Caption(s.T("tour.load", "share", s.Percent(tour.Load()))), kit.Caption(describe.TourLine(s.Language, tour)))
	s.addNote(breachPhrases(s.Language, tour, model.NoStop), false)
	s.addLine(care.Selection{Nurse: tour.Nurse.ID}, func(k *kit.Painter) {
		k.Text(kit.Plain(s.Clock(tour.Leave)), 9, stopHeight/2)
		k.Text(kit.Quiet(describe.Leave(s.Language, tour)), stopIndent, stopHeight/2)
	})
	for i, stop := range tour.Stops {
		target := care.Selection{Nurse: tour.Nurse.ID, Visit: stop.Detail.Visit.ID}
		if rest := describe.BreakBefore(s.Language, stop); rest != "" {
			s.addLine(care.Selection{Nurse: tour.Nurse.ID}, func(k *kit.Painter) {
				k.Text(kit.Plain(s.Clock(stop.Break.From)), 9, stopHeight/2)
				k.Text(kit.Quiet(rest), stopIndent, stopHeight/2)
			})
		}
		line := s.addLine(target, func(k *kit.Painter) { s.drawStop(k, stop, colour) })
		notes := breachPhrases(s.Language, tour, i)
		if stop.Kind == care.AtVisit && target == s.selected {
			notes = append(notes, kit.Strong(i18n.Line(describe.NotBefore(s.Language, stop), describe.Draw(s.Language, stop))), kit.Caution(i18n.Line(describe.Unpreferred(s.Language, stop), describe.Guesses(s.Language, stop))))
			opened = []fyne.CanvasObject{line, s.addNote(append(notes, s.details(stop.Detail)...), true)}
		} else {
			s.addNote(notes, false)
		}
	}
	return opened
}

func (s *stopList) addLine(target care.Selection, draw func(*kit.Painter)) fyne.CanvasObject {
	line := newGrip(draw, s.hands, func(fyne.Position) care.Selection { return target })
	line.LeastSize = fyne.NewSize(0, stopHeight)
	return s.add(line)
}

func (s *stopList) addNote(phrases []kit.StyledText, selected bool) fyne.CanvasObject {
	if len(phrases) == 0 {
		return nil
	}
	ground := kit.NewDrawing(func(k *kit.Painter) {
		if selected {
			k.Box(0, 0, k.Width, k.Height, kit.ThemeColor(theme.ColorNameSelection))
		}
	})
	return s.add(container.NewStack(ground, container.NewBorder(nil, nil, kit.Spacer(stopIndent-10, 0), nil, kit.Wrapped(phrases...))))
}

func (s *stopList) drawStop(k *kit.Painter, stop care.Stop, colour color.NRGBA) {
	const y, signX = stopHeight / 2, 75
	title := kit.Strong(describe.StopTitle(s.Language, stop))
	switch {
	case stop.Kind == care.AtVisit:
		if stop.Detail.Visit.ID == s.selected.Visit {
			k.Box(0, 0, k.Width, k.Height, kit.ThemeColor(theme.ColorNameSelection))
		}
		if stop.Detail.Visit.Blood {
			k.Diamond(signX, y, 12, colour)
		} else {
			k.Box(signX-9, y-9, 18, 18, colour).CornerRadius = 9
		}
		k.Text(kit.Caption(strconv.Itoa(stop.Number)).Bold().Centred(), signX, y).Color = scene.InkOn(colour)
	case stop.Samples > 0:
		k.ClinicSign(signX, y, 8, kit.ThemeColor(theme.ColorNameForeground))
	default:
		title = kit.Quiet(title.Text)
	}
	k.Text(kit.Plain(s.Clock(stop.Start)), 9, y)
	title = title.Truncated(k.Width - stopIndent - 8)
	k.Text(title, stopIndent, y)
	if x := stopIndent + title.Size().Width + 10; stop.Kind == care.AtVisit && x+40 < k.Width {
		k.Text(kit.Quiet(i18n.Line(formatNonZero(stop.Begun, func(bool) string {
			return s.T(map[bool]i18n.Key{false: "stop.begun", true: "stop.over"}[stop.End <= s.hands.screen.board.Now])
		}), describe.NotBefore(s.Language, stop), describe.Task(s.Language, stop.Detail.Visit.Task))).Truncated(k.Width-x-8), x, y)
	}
}

func (s *stopList) details(c care.VisitDetail) []kit.StyledText {
	needs := ""
	if len(c.Visit.Skills) > 0 {
		needs = s.T("stop.needs", "skills", strings.Join(c.Visit.Skills, ", "))
	}
	return []kit.StyledText{
		kit.Plain(i18n.Line(c.Address.String(), describe.Contact(s.Language, c.Patient))),
		kit.Quiet(i18n.Line(describe.Windows(s.Language, c.Visit.Task), c.Sector.Name, describe.OwnNurse(s.Language, c), needs, describe.Urgency(s.Language, c.Visit.Task))),
		kit.Strong(describe.Pins(s.Language, c)),
		kit.Plain(c.Notes()),
	}
}

func breachPhrases(l *i18n.Language, tour care.Tour, stop int) (phrases []kit.StyledText) {
	for _, breach := range tour.BreachesAt(stop) {
		phrases = append(phrases, kit.Alarm(describe.Breach(l, tour, breach)))
	}
	return phrases
}
