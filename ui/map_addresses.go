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

// addressReview is where she places the addresses that the map is not sure of.
type addressReview struct {
	session    *session
	list       *kit.Table[care.Address, care.NamedAddress]
	candidates kit.Pane
	chart      *mapview.Map
	scene      *scene.Scene
	keep       *kit.Button
	// The map lies around a position, and pin is the one that she would keep.
	around, pin orb.Point
	reach       float64
	town        string
	// remaining gives those that are left.
	remaining func() []care.NamedAddress
}

func reviewAddresses(s *session) {
	showAddressReview(s, "doubts.title", s.clinic().UnverifiedAddresses)
}

// placeHome lets her move a patient's home, however sure the map is of it.
func placeHome(s *session, id care.PatientID) {
	showAddressReview(s, "patients.place", func() []care.NamedAddress {
		p := s.clinic().Patients[id]
		return []care.NamedAddress{{Who: p.Label(), Address: p.Home}}
	})
}

func showAddressReview(s *session, title i18n.Key, doubts func() []care.NamedAddress) {
	review := &addressReview{session: s, remaining: doubts, candidates: kit.NewPane(), scene: new(scene.Scene)}
	review.list = kit.NewTable(s.lang, func(d care.NamedAddress) care.Address { return d.Address },
		kit.Column[care.NamedAddress]{Title: "column.name", Share: 24, Cell: func(d care.NamedAddress) kit.StyledText { return kit.Plain(d.Who) }},
		kit.Column[care.NamedAddress]{Title: "column.address", Share: 42, Cell: func(d care.NamedAddress) kit.StyledText { return kit.Plain(d.Address.String()) }},
		kit.Column[care.NamedAddress]{Title: "doubts.found", Share: 34, Cell: func(d care.NamedAddress) kit.StyledText {
			return kit.Quiet(s.T("match." + i18n.Key(cmp.Or(d.Address.Match, s.desk.Map().Geocode(d.Address).Match))))
		}})
	review.list.SingleSelect, review.list.EmptyText, review.list.OnSelectionChanged, review.list.OnOpen = true, s.T("doubts.none"), review.showChosen, review.confirm
	review.chart = mapview.New(review.scene, mapLook(review.session))
	review.chart.OnTapPoint = review.movePin
	review.chart.OnDragStart = func(at orb.Point, reach float64) func(orb.Point) {
		if review.scene.OnPin(at, reach) {
			return review.movePin
		}
		return nil
	}
	review.keep = kit.NewButton(s.T("doubts.keep"), nil, review.confirm)
	review.keep.Importance = widget.HighImportance
	left := container.NewVSplit(review.list.Content, review.candidates.Content)
	right := container.NewBorder(nil, kit.Padded(4, 4, container.NewBorder(nil, nil, nil, review.keep, kit.Wrapped(kit.Quiet(s.T("doubts.how"))))), nil, nil, withZoom(review.chart))
	d := s.newDialog(s.T(title), kit.HSplit(left, right, 0.48))
	d.SetButtons(kit.CloseButton).Importance = widget.MediumImportance
	review.list.OnEscape = d.Hide
	d.Show()
	d.Resize(fyne.NewSize(1280, 650))
	review.refresh()
}

func (s *addressReview) refresh() {
	doubts := s.remaining()
	s.list.SetRows(doubts)
	if len(doubts) > 0 {
		s.list.Select(doubts[0].Address)
	}
	s.showChosen()
	s.session.frame.Canvas().Focus(s.list.Body())
}

func (s *addressReview) showChosen() {
	var address care.Address
	var found []care.Address
	if s.list.HasOneSelected() {
		address = s.list.Selected()[0].Address
		found = s.session.desk.Map().Geocode(address).Candidates
	}
	s.candidates.Fill(func() {
		if !s.list.HasOneSelected() {
			return
		}
		s.candidates.AddSection(s.session.T("doubts.candidates", "address", address.String()))
		for _, c := range found {
			s.candidates.AddLine(kit.Wrapped(kit.Plain(c.String()), kit.Quiet(i18n.Line(s.session.T("match."+i18n.Key(c.Match)), s.fromClinic(c)))), kit.NewButton(s.session.T("doubts.show"), nil, func() { s.turnTo(c) }), kit.NewButton(s.session.T("doubts.use"), nil, func() {
				s.turnTo(c)
				s.confirm()
			}))
		}
		if len(found) == 0 {
			s.candidates.Add(kit.Wrapped(kit.Quiet(s.session.T("doubts.no_candidate"))))
		}
	})
	if !address.Located() && len(found) > 0 {
		address = found[0]
	}
	s.turnTo(address)
}

// fromClinic tells apart streets of one name.
func (s *addressReview) fromClinic(place care.Address) string {
	clinic := s.session.clinic().Settings.Address
	if !clinic.Located() {
		return ""
	}
	return s.session.T("doubts.away", "distance", s.session.lang.Number(geo.Distance(clinic.Position, place.Position)/1000, 1))
}

// turnTo pins a position, or shows the clinic's surroundings for none.
func (s *addressReview) turnTo(place care.Address) {
	s.pin = place.Position
	s.around = place.Position
	s.reach = 350
	s.town = place.City
	if !place.Located() {
		s.around = cmp.Or(s.session.clinic().Settings.Address.Position, s.session.desk.Map().Bound().Center())
		s.reach = 4000
	}
	s.showPin()
	s.chart.Fit(0)
}

func (s *addressReview) movePin(to orb.Point) {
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

func (s *addressReview) showPin() {
	s.scene = scene.Pinned(s.session.desk.Map(), s.around, s.reach, s.pin)
	s.chart.Set(s.scene, mapLook(s.session))
	s.keep.SetEnabled(s.list.HasOneSelected() && s.pin != orb.Point{})
}

func (s *addressReview) confirm() {
	if !s.keep.Disabled() && s.session.do("command.locate", func(e *care.Edit) {
		e.ConfirmAddress(s.list.Selected()[0].Address, care.Address{City: s.town, Position: s.pin})
	}) {
		s.refresh()
	}
}
