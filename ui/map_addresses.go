package ui

import (
	"cmp"
	"slices"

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

// addressReview is a dialog in which the user places addresses on the map, usually after an uncertain match.
type addressReview struct {
	session *session
	// remaining returns the addresses that are left to place.
	remaining func() []care.NamedAddress

	list       *kit.Table[care.Address, care.NamedAddress]
	candidates kit.Pane
	chart      *mapview.Map
	scene      *scene.Scene
	keepButton *kit.Button

	// The map shows what is within radius metres of centre.
	centre orb.Point
	radius float64
	// pin and town are what confirm stores. The pin is zero until a position is proposed or clicked.
	pin  orb.Point
	town string
}

func reviewAddresses(s *session) {
	showAddressReview(s, "doubts.title", s.clinic().UnverifiedAddresses)
}

// placeHome lets the user move a patient's home, even if its address was matched exactly.
func placeHome(s *session, id care.PatientID) {
	showAddressReview(s, "patients.place", func() []care.NamedAddress {
		p := s.clinic().Patients[id]
		return []care.NamedAddress{{Who: p.Label(), Address: p.Home}}
	})
}

func showAddressReview(s *session, title i18n.Key, remaining func() []care.NamedAddress) {
	r := &addressReview{session: s, remaining: remaining, candidates: kit.NewPane(), scene: new(scene.Scene)}
	r.list = r.newList()
	r.chart = r.newMap()
	r.keepButton = kit.NewButton(s.T("doubts.keep"), nil, r.confirm)
	r.keepButton.Importance = widget.HighImportance

	left := container.NewVSplit(r.list.Content, r.candidates.Content)
	footer := container.NewBorder(nil, nil, nil, r.keepButton, kit.Wrapped(kit.Quiet(s.T("doubts.how"))))
	right := container.NewBorder(nil, kit.Padded(4, 4, footer), nil, nil, withZoom(r.chart))

	dialog := s.newDialog(s.T(title), kit.HSplit(left, right, 0.48))
	closeButton := dialog.SetButtons(kit.CloseButton)
	closeButton.Importance = widget.MediumImportance
	r.list.OnEscape = dialog.Hide
	dialog.Show()
	dialog.Resize(fyne.NewSize(1280, 650))
	r.refresh()
}

func (r *addressReview) newList() *kit.Table[care.Address, care.NamedAddress] {
	s := r.session
	matchName := func(a care.NamedAddress) string {
		match := cmp.Or(a.Address.Match, s.desk.Map().Geocode(a.Address).Match)
		return s.T("match." + i18n.Key(match))
	}

	list := kit.NewTable(s.lang, func(a care.NamedAddress) care.Address { return a.Address },
		plainColumn("column.name", 24, func(a care.NamedAddress) string { return a.Who }),
		plainColumn("column.address", 42, func(a care.NamedAddress) string { return a.Address.String() }),
		styledColumn("doubts.found", 34, kit.Quiet, matchName))
	list.SingleSelect = true
	list.EmptyText = s.T("doubts.none")
	list.OnSelectionChanged = r.showSelected
	list.OnOpen = r.confirm
	return list
}

func (r *addressReview) newMap() *mapview.Map {
	chart := mapview.New(r.scene, mapLook(r.session))
	chart.OnTapPoint = r.movePin
	chart.OnDragStart = func(at orb.Point, tolerance float64) func(orb.Point) {
		if r.scene.OnPin(at, tolerance) {
			return r.movePin
		}
		return nil
	}
	return chart
}

func (r *addressReview) refresh() { r.refreshAt(care.Address{}) }

// refreshAt selects an address if it is left to place, or else the first that is.
func (r *addressReview) refreshAt(wanted care.Address) {
	addresses := r.remaining()
	r.list.SetRows(addresses)
	if len(addresses) > 0 {
		i := slices.IndexFunc(addresses, func(a care.NamedAddress) bool { return a.Address == wanted })
		r.list.Select(addresses[max(i, 0)].Address)
	}
	r.showSelected()
	r.session.host().Focus(r.list.Body())
}

// showSelected lists the candidates for the selected address. It pins the address, or else its first candidate.
func (r *addressReview) showSelected() {
	if !r.list.HasOneSelected() {
		r.candidates.Fill(nothing)
		r.centreOn(care.Address{})
		return
	}

	address := r.list.Selected()[0].Address
	candidates := r.session.desk.Map().Geocode(address).Candidates
	r.candidates.Fill(func() { r.addCandidates(address, candidates) })
	if !address.Located() && len(candidates) > 0 {
		address = candidates[0]
	}
	r.centreOn(address)
}

func (r *addressReview) addCandidates(address care.Address, candidates []care.Address) {
	s := r.session
	r.candidates.AddSection(s.T("doubts.candidates", "address", address.String()))
	r.candidates.Add(container.NewHBox(kit.NewButton(s.T("doubts.retype"), nil, r.retype)))
	if len(candidates) == 0 {
		r.candidates.Add(kit.Wrapped(kit.Quiet(s.T("doubts.no_candidate"))))
	}

	for _, candidate := range candidates {
		details := i18n.Line(s.T("match."+i18n.Key(candidate.Match)), r.distanceFromClinic(candidate))
		show := kit.NewButton(s.T("doubts.show"), nil, func() { r.centreOn(candidate) })
		use := kit.NewButton(s.T("doubts.use"), nil, func() {
			r.centreOn(candidate)
			r.confirm()
		})
		r.candidates.AddLine(kit.Wrapped(kit.Plain(candidate.String()), kit.Quiet(details)), show, use)
	}
}

// distanceFromClinic helps the user to tell apart streets of one name. It is empty if the clinic has no position.
func (r *addressReview) distanceFromClinic(address care.Address) string {
	clinic := r.session.clinic().Settings.Address
	if !clinic.Located() {
		return ""
	}
	kilometres := geo.Distance(clinic.Position, address.Position) / 1000
	return r.session.T("doubts.away", "distance", r.session.lang.Number(kilometres, 1))
}

// centreOn pins an address and zooms to it. For one without a position, it shows the clinic's surroundings.
func (r *addressReview) centreOn(address care.Address) {
	const (
		streetRadius = 350  // metres
		townRadius   = 4000 // metres
	)
	r.pin = address.Position
	r.town = address.City
	if address.Located() {
		r.centre = address.Position
		r.radius = streetRadius
	} else {
		r.centre = cmp.Or(r.session.clinic().Settings.Address.Position, r.session.desk.Map().Bound().Center())
		r.radius = townRadius
	}
	r.showPin()
	r.chart.Fit(0)
}

// movePin puts the pin on a point of the scene. It forgets the town if that point is far from the centre.
func (r *addressReview) movePin(to orb.Point) {
	const sameTownDistance = 1000 // metres
	if !r.list.HasOneSelected() {
		return
	}
	r.pin = r.scene.Position(to)
	if geo.Distance(r.pin, r.centre) > sameTownDistance {
		r.town = ""
	}
	r.showPin()
}

func (r *addressReview) showPin() {
	r.scene = scene.Pinned(r.session.desk.Map(), r.centre, r.radius, r.pin)
	r.chart.Set(r.scene, mapLook(r.session))
	r.keepButton.SetEnabled(r.list.HasOneSelected() && r.pin != orb.Point{})
}

// retype lets the user correct the text of the selected address. It stays selected if the map is still not sure of it.
func (r *addressReview) retype() {
	s := r.session
	selected := r.list.Selected()[0]
	typed := selected.Address.WithoutPosition()
	f := s.newForm(selected.Who)
	f.Text("column.address", &typed.Street)
	addCityField(s, f, &typed)

	f.AfterConfirm = func() { r.refreshAt(s.clinic().Geocoded(typed)) }
	f.Show("doubts.look_up", func() bool {
		if typed == selected.Address.WithoutPosition() || typed == (care.Address{}) {
			return true
		}
		return s.do("command.retype", func(e *care.Edit) { care.RetypeAddress(e, selected.Address, typed) })
	})
}

// confirm stores the pin as the position of the selected address, and goes on to the next.
func (r *addressReview) confirm() {
	if r.keepButton.Disabled() {
		return
	}
	saved := r.session.do("command.locate", func(e *care.Edit) {
		e.ConfirmAddress(r.list.Selected()[0].Address, care.Address{City: r.town, Position: r.pin})
	})
	if saved {
		r.refresh()
	}
}
