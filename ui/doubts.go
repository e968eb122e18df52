package ui

import (
	"cmp"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/scene"
	"tournee/mapview"
	"tournee/ui/internal/kit"
)

// doubtsScreen is where she places the addresses that the map is not sure of.
type doubtsScreen struct {
	*window
	list       *kit.Table[care.Address, care.NamedAddress]
	candidates kit.Pane
	chart      *mapview.Map
	scene      *scene.Scene
	keep       *kit.Button
	// The map lies around a position, and pin is the one that she would keep.
	around, pin orb.Point
	reach       float64
	town        string
	// doubts gives those that are left.
	doubts func() []care.NamedAddress
}

func (w *window) showDoubts() { w.showPlacing("doubts.title", w.clinic().UnverifiedAddresses) }

// placeHome lets her move a patient's home, however sure the map is of it.
func (w *window) placeHome(id care.PatientID) {
	w.showPlacing("patients.place", func() []care.NamedAddress {
		p := w.clinic().Patients[id]
		return []care.NamedAddress{{Who: p.Label(), Address: p.Home}}
	})
}

func (w *window) showPlacing(title i18n.Key, doubts func() []care.NamedAddress) {
	s := &doubtsScreen{window: w, doubts: doubts, candidates: kit.NewPane(), scene: new(scene.Scene)}
	s.list = kit.NewTable(w.Language, func(d care.NamedAddress) care.Address { return d.Address },
		kit.Column[care.NamedAddress]{Title: "column.name", Share: 24, Cell: func(d care.NamedAddress) kit.StyledText { return kit.Plain(d.Who) }},
		kit.Column[care.NamedAddress]{Title: "column.address", Share: 42, Cell: func(d care.NamedAddress) kit.StyledText { return kit.Plain(d.Address.String()) }},
		kit.Column[care.NamedAddress]{Title: "doubts.found", Share: 34, Cell: func(d care.NamedAddress) kit.StyledText {
			return kit.Quiet(w.T("match." + i18n.Key(cmp.Or(d.Address.Match, w.desk.Map().Geocode(d.Address).Match))))
		}})
	s.list.SingleSelect, s.list.EmptyText, s.list.OnSelectionChanged, s.list.OnOpen = true, w.T("doubts.none"), s.showChosen, s.settle
	s.chart = mapview.New(s.scene, s.look())
	s.chart.OnTapPoint = s.movePin
	s.chart.OnDragStart = func(at orb.Point, reach float64) func(orb.Point) {
		if s.scene.OnPin(at, reach) {
			return s.movePin
		}
		return nil
	}
	s.keep = kit.NewButton(w.T("doubts.keep"), nil, s.settle)
	s.keep.Importance = widget.HighImportance
	left := container.NewVSplit(s.list.Content, s.candidates.Content)
	right := container.NewBorder(nil, kit.Padded(4, 4, container.NewBorder(nil, nil, nil, s.keep, kit.Wrapped(kit.Quiet(w.T("doubts.how"))))), nil, nil, withZoom(s.chart))
	d := w.newDialog(w.T(title), kit.HSplit(left, right, 0.48))
	d.SetButtons(kit.CloseButton).Importance = widget.MediumImportance
	s.list.OnEscape = d.Hide
	d.Show()
	d.Resize(fyne.NewSize(1280, 650))
	s.refresh()
}

func (s *doubtsScreen) look() scene.Look {
	return scene.Look{Palette: kit.Palette(), Language: s.Language}
}

func (s *doubtsScreen) refresh() {
	doubts := s.doubts()
	s.list.SetRows(doubts)
	if len(doubts) > 0 {
		s.list.Select(doubts[0].Address)
	}
	s.showChosen()
	s.frame.Canvas().Focus(s.list.Body())
}

func (s *doubtsScreen) showChosen() {
	var address care.Address
	var found []care.Address
	if s.list.HasOneSelected() {
		address = s.list.Selected()[0].Address
		found = s.desk.Map().Geocode(address).Candidates
	}
	s.candidates.Fill(func() {
		if !s.list.HasOneSelected() {
			return
		}
		s.candidates.AddSection(s.T("doubts.candidates", "address", address.String()))
		for _, c := range found {
			s.candidates.AddLine(kit.Wrapped(kit.Plain(c.String()), kit.Quiet(i18n.Line(s.T("match."+i18n.Key(c.Match)), s.fromClinic(c)))), kit.NewButton(s.T("doubts.show"), nil, func() { s.turnTo(c) }), kit.NewButton(s.T("doubts.use"), nil, func() {
				s.turnTo(c)
				s.settle()
			}))
		}
		if len(found) == 0 {
			s.candidates.Add(kit.Wrapped(kit.Quiet(s.T("doubts.no_candidate"))))
		}
	})
	if !address.Located() && len(found) > 0 {
		address = found[0]
	}
	s.turnTo(address)
}

// fromClinic tells apart streets of one name.
func (s *doubtsScreen) fromClinic(place care.Address) string {
	clinic := s.clinic().Settings.Address
	if !clinic.Located() {
		return ""
	}
	return s.T("doubts.away", "distance", s.Number(geo.Distance(clinic.Position, place.Position)/1000, 1))
}

// turnTo pins a position, or shows the clinic's surroundings for none.
func (s *doubtsScreen) turnTo(place care.Address) {
	s.pin = place.Position
	s.around = place.Position
	s.reach = 350
	s.town = place.City
	if !place.Located() {
		s.around = cmp.Or(s.clinic().Settings.Address.Position, s.desk.Map().Bound().Center())
		s.reach = 4000
	}
	s.showPin()
	s.chart.Fit(0)
}

func (s *doubtsScreen) movePin(to orb.Point) {
	const sameTown = 1000 // metres
	if !s.list.HasOneSelected() {
		return
	}
	s.pin = s.scene.Position(to)
	if geo.Distance(s.pin, s.around) > sameTown {
		s.town = ""
	}
	s.showPin()
}

func (s *doubtsScreen) showPin() {
	s.scene = scene.Pinned(s.desk.Map(), s.around, s.reach, s.pin)
	s.chart.Set(s.scene, s.look())
	s.keep.SetEnabled(s.list.HasOneSelected() && s.pin != orb.Point{})
}

func (s *doubtsScreen) settle() {
	if !s.keep.Disabled() && s.do("command.locate", func(e *care.Edit) {
		e.ConfirmAddress(s.list.Selected()[0].Address, care.Address{City: s.town, Position: s.pin})
	}) {
		s.refresh()
	}
}
