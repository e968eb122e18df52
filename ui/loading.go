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

func (w *window) hasStreets() bool    { return w.desk != nil && w.desk.Map() != nil }
func (w *window) hasOwnStreets() bool { return w.hasStreets() && w.inOwn() }

func (w *window) offerMap() {
	title := w.T("atlas.load")
	w.ask(title, 640, kit.Wrapped(kit.Plain(w.T("atlas.why")), kit.Plain(w.T("atlas.where")), kit.Quiet(w.T("atlas.kept_area", "distance", w.Kilometres(atlas.ClinicRadius/1000)))),
		kit.CancelButton, kit.DialogButton{Label: "atlas.choose", Do: func() { w.chooseFile(title, mapExtensions, w.loadMap) }})
}

func (w *window) offerAddresses() {
	title := w.T("atlas.add_addresses")
	w.ask(title, 640, kit.Wrapped(kit.Plain(w.T("atlas.addresses_why")), kit.Plain(w.T("atlas.addresses_where"))),
		kit.CancelButton, kit.DialogButton{Label: "atlas.choose", Do: func() { w.chooseFile(title, []string{".csv", ".gz", ".txt"}, w.addAddresses) }})
}

func (w *window) loadMap(path string) {
	area := w.desk.Area()
	old := w.desk.Map()
	w.buildMap("atlas.load", func(ctx context.Context, progress func(float64)) (*atlas.Map, string, error) {
		m, err := desk.ReadMap(ctx, path, area, progress)
		if err != nil {
			return nil, "", err
		}
		m = m.KeepingAddressesOf(old)
		facts := m.Stats()
		return m, w.T("settings.map", "name", facts.Source, "distance", w.Kilometres(facts.Kilometres), "number", strconv.Itoa(facts.Addresses)), nil
	})
}

func (w *window) addAddresses(path string) {
	old := w.desk.Map()
	w.buildMap("atlas.add_addresses", func(ctx context.Context, progress func(float64)) (*atlas.Map, string, error) {
		m, added, err := desk.ReadAddresses(ctx, path, old, progress)
		return m, added.Summary(w.Language), err
	})
}

// buildMap runs build in the background, under a dialog that can cancel it, and then uses its map.
func (w *window) buildMap(title i18n.Key, build func(context.Context, func(float64)) (m *atlas.Map, said string, err error)) {
	const pause = 100 * time.Millisecond
	ctx, cancel := context.WithCancel(context.Background())
	bar := widget.NewProgressBar()
	d := w.newDialog(w.T(title), container.NewVBox(kit.MinWidth(460, kit.Wrapped(kit.Plain(w.T("atlas.loading")))), bar))
	d.SetOnClosed(cancel)
	stop := d.SetButtons(kit.CancelButton)
	d.Show()
	w.frame.Canvas().Focus(stop)
	homes := w.clinic().Addresses()
	var m *atlas.Map
	var said string
	w.inBackground(func() (err error) {
		var shown time.Time
		m, said, err = build(ctx, func(done float64) {
			if time.Since(shown) > pause {
				shown = time.Now()
				w.onUI(func() { bar.SetValue(done) })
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
		case w.crashed(err):
		case cancelled:
			w.status.say(w.T("atlas.unchanged"))
		case err != nil:
			w.tell(w.T("atlas.unchanged"), kit.Plain(w.Error(err)))
		case w.ok(w.desk.UseMap(m)):
			w.build()
			w.sayChanged(said)
		}
	})
}
