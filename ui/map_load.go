package ui

import (
	"context"
	"errors"
	"strconv"
	"time"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/atlas"
	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

var (
	mapExtensions     = []string{".pbf", ".tournee-map"}
	addressExtensions = []string{".zip", ".gz", ".csv", ".txt", ".geojson", ".geojsonl", ".ndjson"}
)

// mapLoader reads a map of streets, or official addresses for it, in the background.
type mapLoader struct {
	session *session
	// rebuildWindow makes the window's content anew, for the new map.
	rebuildWindow func()
}

// offerMap explains where to get a map, and then lets the user choose one.
func (l *mapLoader) offerMap() {
	s := l.session
	l.offerFile("atlas.load", mapExtensions, l.loadMap,
		kit.Plain(s.T("atlas.why")),
		kit.Plain(s.T("atlas.where")),
		kit.Quiet(s.T("atlas.kept_area", "distance", s.lang.Kilometres(atlas.ClinicRadius/1000))))
}

// offerAddresses explains where to get official addresses, and then lets the user choose a file of them.
func (l *mapLoader) offerAddresses() {
	s := l.session
	l.offerFile("atlas.add_addresses", addressExtensions, l.addAddresses,
		kit.Plain(s.T("atlas.addresses_why")),
		kit.Plain(s.T("atlas.addresses_where")))
}

// advice says what loading the map or its addresses again would improve. The text is empty if nothing would.
func (l *mapLoader) advice() (text string, load kit.DialogButton) {
	s := l.session
	switch m := s.desk.Map(); {
	case m != nil && m.Outdated():
		return s.T("atlas.outdated"), kit.DialogButton{Label: "atlas.load", Do: l.offerMap}
	case m != nil && m.AddressesOutdated():
		return s.T("atlas.addresses_outdated"), kit.DialogButton{Label: "atlas.add_addresses", Do: l.offerAddresses}
	}
	return "", load
}

func (l *mapLoader) offerFile(title i18n.Key, extensions []string, load func(path string), texts ...kit.StyledText) {
	s := l.session
	choose := kit.DialogButton{Label: "atlas.choose", Do: func() { chooseFile(s, s.T(title), extensions, load) }}
	s.ask(s.T(title), 640, kit.Wrapped(texts...), kit.CancelButton, choose)
}

func (l *mapLoader) loadMap(path string) {
	s := l.session
	area := s.desk.Area()
	old := s.desk.Map()
	l.buildMap("atlas.load", func(ctx context.Context, progress func(float64)) (*atlas.Map, string, error) {
		m, err := desk.ReadMap(ctx, path, area, progress)
		if err != nil {
			return nil, "", err
		}
		m = m.KeepingAddressesOf(old)

		stats := m.Stats()
		summary := s.T("settings.map",
			"name", stats.Source,
			"distance", s.lang.Kilometres(stats.Kilometres),
			"number", strconv.Itoa(stats.Addresses))
		return m, summary, nil
	})
}

func (l *mapLoader) addAddresses(path string) {
	old := l.session.desk.Map()
	l.buildMap("atlas.add_addresses", func(ctx context.Context, progress func(float64)) (*atlas.Map, string, error) {
		m, added, err := desk.ReadAddresses(ctx, path, old, progress)
		return m, added.Summary(l.session.lang), err
	})
}

// buildMap runs build in the background, under a dialog that can cancel it, and then uses its map.
func (l *mapLoader) buildMap(title i18n.Key, build mapBuilder) {
	s := l.session
	ctx, cancel := context.WithCancel(context.Background())
	dialog, progress := l.showProgress(title, cancel)
	addresses := s.clinic().Addresses()

	var m *atlas.Map
	var summary string
	work := func() (err error) {
		m, summary, err = build(ctx, progress)
		if err == nil {
			warmUpMap(ctx, m, addresses)
		}
		return err
	}

	s.inBackground(work, func(err error) {
		// Hiding the dialog cancels the context, so the context is read first.
		cancelled := errors.Is(ctx.Err(), context.Canceled)
		dialog.Hide()
		if reported := s.reportIfPanic(err); reported {
			return
		}
		switch {
		case cancelled:
			s.status.say(s.T("atlas.unchanged"))
		case err != nil:
			s.tell(s.T("atlas.unchanged"), kit.Plain(s.lang.Error(err)))
		default:
			l.useMap(m, summary)
		}
	})
}

// showProgress opens a dialog with a progress bar, and returns a function that moves the bar from the background.
func (l *mapLoader) showProgress(title i18n.Key, onClosed func()) (*kit.Dialog, func(done float64)) {
	const minInterval = 100 * time.Millisecond
	s := l.session
	bar := widget.NewProgressBar()
	text := kit.MinWidth(460, kit.Wrapped(kit.Plain(s.T("atlas.loading"))))
	dialog := s.newDialog(s.T(title), container.NewVBox(text, bar))
	dialog.SetOnClosed(onClosed)
	cancelButton := dialog.SetButtons(kit.CancelButton)
	dialog.Show()
	s.host().Focus(cancelButton)

	var lastUpdate time.Time
	return dialog, func(done float64) {
		if time.Since(lastUpdate) > minInterval {
			lastUpdate = time.Now()
			s.env.onUI(func() { bar.SetValue(done) })
		}
	}
}

// warmUpMap prepares a map and geocodes some addresses. The map caches its answers, so the window will not wait for
// them.
func warmUpMap(ctx context.Context, m *atlas.Map, addresses []care.NamedAddress) {
	m.Prepare()
	for _, named := range addresses {
		if ctx.Err() != nil {
			return
		}
		m.Geocode(named.Address)
	}
}

func (l *mapLoader) useMap(m *atlas.Map, summary string) {
	if err := l.session.desk.UseMap(m); !l.session.ok(err) {
		return
	}
	l.rebuildWindow()
	l.session.sayChanged(summary)
}

// mapBuilder makes a map, and reports the share of the work done as it goes. Its summary is for the status bar.
type mapBuilder func(ctx context.Context, progress func(float64)) (m *atlas.Map, summary string, err error)
