package ui

import (
	"context"
	"errors"
	"strconv"
	"time"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/atlas"
	"tournee/internal/desk"
	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

var mapExtensions = []string{".pbf", ".tournee-map"}

// mapLoader reads a map of streets, or official addresses for it, in the background.
type mapLoader struct {
	session *session
	// rebuildWindow makes the window's content anew, for the new map.
	rebuildWindow func()
}

func (l *mapLoader) offerMap() {
	title := l.session.T("atlas.load")
	l.session.ask(title, 640, kit.Wrapped(kit.Plain(l.session.T("atlas.why")), kit.Plain(l.session.T("atlas.where")), kit.Quiet(l.session.T("atlas.kept_area", "distance", l.session.lang.Kilometres(atlas.ClinicRadius/1000)))),
		kit.CancelButton, kit.DialogButton{Label: "atlas.choose", Do: func() { chooseFile(l.session, title, mapExtensions, l.loadMap) }})
}

func (l *mapLoader) offerAddresses() {
	title := l.session.T("atlas.add_addresses")
	l.session.ask(title, 640, kit.Wrapped(kit.Plain(l.session.T("atlas.addresses_why")), kit.Plain(l.session.T("atlas.addresses_where"))),
		kit.CancelButton, kit.DialogButton{Label: "atlas.choose", Do: func() { chooseFile(l.session, title, []string{".csv", ".gz", ".txt"}, l.addAddresses) }})
}

func (l *mapLoader) loadMap(path string) {
	area := l.session.desk.Area()
	old := l.session.desk.Map()
	l.buildMap("atlas.load", func(ctx context.Context, progress func(float64)) (*atlas.Map, string, error) {
		m, err := desk.ReadMap(ctx, path, area, progress)
		if err != nil {
			return nil, "", err
		}
		m = m.KeepingAddressesOf(old)
		facts := m.Stats()
		return m, l.session.T("settings.map", "name", facts.Source, "distance", l.session.lang.Kilometres(facts.Kilometres), "number", strconv.Itoa(facts.Addresses)), nil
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
func (l *mapLoader) buildMap(title i18n.Key, build func(context.Context, func(float64)) (m *atlas.Map, said string, err error)) {
	const pause = 100 * time.Millisecond
	ctx, cancel := context.WithCancel(context.Background())
	bar := widget.NewProgressBar()
	d := l.session.newDialog(l.session.T(title), container.NewVBox(kit.MinWidth(460, kit.Wrapped(kit.Plain(l.session.T("atlas.loading")))), bar))
	d.SetOnClosed(cancel)
	stop := d.SetButtons(kit.CancelButton)
	d.Show()
	l.session.frame.Canvas().Focus(stop)
	homes := l.session.clinic().Addresses()
	var m *atlas.Map
	var said string
	l.session.inBackground(func() (err error) {
		var shown time.Time
		m, said, err = build(ctx, func(done float64) {
			if time.Since(shown) > pause {
				shown = time.Now()
				l.session.env.onUI(func() { bar.SetValue(done) })
			}
		})
		if err == nil {
			m.Prepare()
			// The map remembers its answers, so the window will not wait for them.
			for i := 0; i < len(homes) && ctx.Err() == nil; i++ {
				m.Geocode(homes[i].Address)
			}
		}
		return err
	}, func(err error) {
		cancelled := errors.Is(ctx.Err(), context.Canceled)
		d.Hide()
		switch {
		case l.session.reportIfPanic(err):
		case cancelled:
			l.session.status.say(l.session.T("atlas.unchanged"))
		case err != nil:
			l.session.tell(l.session.T("atlas.unchanged"), kit.Plain(l.session.lang.Error(err)))
		case l.session.ok(l.session.desk.UseMap(m)):
			l.rebuildWindow()
			l.session.sayChanged(said)
		}
	})
}
