package ui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/storage"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/ui/internal/kit"
)

// user works the window through Fyne's test driver, by what is written on it.
type user struct {
	window  *window
	session *session
	t       testing.TB
	jobs    chan func()
	opened  string
}

func launch(t testing.TB, home string) *user {
	t.Setenv("LANGUAGE", "en")
	u := &user{t: t, jobs: make(chan func(), 1000)}
	app := test.NewTempApp(t)
	app.Preferences().SetString(languagePreference, "en")
	u.window = newWindow(app, environment{
		onUI: func(job func()) { u.jobs <- job }, now: clinics.Now, search: clinics.Quick,
		usualPath: filepath.Join(home, "clinic.tournee"), printFolder: filepath.Join(home, "printing"), reportFolder: filepath.Join(home, "reports"),
		open: func(path string, _ func()) { u.opened = path },
	})
	u.session = u.window.session
	t.Cleanup(u.window.close)
	u.window.start(nil)
	return u
}

// inSight lists what is visible in the top dialog, or else in the window.
func (u *user) inSight() (all []fyne.CanvasObject) {
	var walk func(fyne.CanvasObject)
	walk = func(o fyne.CanvasObject) {
		if !o.Visible() {
			return
		}
		all = append(all, o)
		var children []fyne.CanvasObject
		switch o := o.(type) {
		case *fyne.Container:
			children = o.Objects
		case fyne.Widget:
			children = test.WidgetRenderer(o).Objects()
		}
		for _, child := range children {
			walk(child)
		}
	}
	if top := u.session.frame.Canvas().Overlays().Top(); top != nil {
		walk(top)
	} else {
		walk(u.session.frame.Content())
	}
	return all
}

func (u *user) text() string {
	var texts []string
	for _, o := range u.inSight() {
		if text, is := o.(*canvas.Text); is {
			texts = append(texts, text.Text)
		}
	}
	return strings.Join(strings.Fields(strings.Join(texts, " ")), " ")
}

func (u *user) sees(parts ...string) {
	u.t.Helper()
	fixture.Contains(u.t, u.text(), parts...)
}

func (u *user) doesNotSee(text string) {
	u.t.Helper()
	if strings.Contains(u.text(), text) {
		u.t.Errorf("%q is shown in: %s", text, u.text())
	}
}

func (u *user) tap(label string) {
	u.t.Helper()
	for _, o := range u.inSight() {
		var text string
		switch o := o.(type) {
		case *kit.Button:
			if !o.Disabled() {
				text = o.Text
			}
		case *widget.Button:
			text = o.Text
		case *kit.Checkbox:
			if o.Text == label {
				o.SetChecked(!o.Checked)
				return
			}
		}
		if text == label {
			o.(fyne.Tappable).Tapped(&fyne.PointEvent{})
			return
		}
	}
	u.t.Fatalf("no button %q in: %s", label, u.text())
}

// fill takes pairs of a field's label and what to enter or choose in it.
func (u *user) fill(pairs ...string) {
	u.t.Helper()
	var label string
	for _, o := range u.inSight() {
		if row, is := o.(*fyne.Container); is {
			if _, isField := row.Layout.(kit.FixedColumns); isField {
				label = row.Objects[0].(*widget.RichText).String()
			}
		}
		if len(pairs) == 0 || label != pairs[0] {
			continue
		}
		switch input := o.(type) {
		case *kit.Entry:
			input.SetText(pairs[1])
			pairs = pairs[2:]
		case *kit.Dropdown:
			input.SetSelected(pairs[1])
			if input.Selected != pairs[1] {
				u.t.Fatalf("no %q among %q", pairs[1], input.Options)
			}
			pairs = pairs[2:]
		}
	}
	if len(pairs) > 0 {
		u.t.Fatalf("no field %q in: %s", pairs[0], u.text())
	}
}

// types sends letters to whatever has the focus.
func (u *user) types(text string) {
	for _, r := range text {
		if focused := u.session.frame.Canvas().Focused(); focused != nil {
			focused.TypedRune(r)
		} else {
			u.session.frame.Canvas().OnTypedRune()(r)
		}
	}
}

func (u *user) press(keys ...fyne.KeyName) {
	for _, key := range keys {
		if focused := u.session.frame.Canvas().Focused(); focused != nil {
			focused.TypedKey(&fyne.KeyEvent{Name: key})
		} else {
			u.window.keyTyped(&fyne.KeyEvent{Name: key})
		}
	}
}

func (u *user) waits() {
	for u.session.isPlanning() {
		(<-u.jobs)()
	}
}

func (u *user) plans() {
	if u.session.desk.Board().Planned {
		u.tap("Re-optimise…")
		u.tap("Plan afresh around pins and locks")
	} else {
		u.tap("Plan the day")
	}
	u.waits()
}

func (u *user) prints() {
	u.tap("Print route sheets")
	u.tap("Print")
}

func (u *user) drops(tables ...string) {
	var files []fyne.URI
	for _, table := range tables {
		path := filepath.Join(u.t.TempDir(), "list.csv")
		fixture.OK(u.t, os.WriteFile(path, []byte(table), 0o600))
		files = append(files, storage.NewFileURI(path))
	}
	u.window.filesDropped(fyne.Position{}, files)
}

func (u *user) loads(content []byte) {
	path := filepath.Join(u.t.TempDir(), "region.osm.pbf")
	fixture.OK(u.t, os.WriteFile(path, content, 0o600))
	u.window.openFiles([]string{path})
	for loading := u.session.frame.Canvas().Overlays().Top(); u.session.frame.Canvas().Overlays().Top() == loading; {
		(<-u.jobs)()
	}
}

func (u *user) setsClock(now time.Time) {
	u.session.env.now = func() time.Time { return now }
	u.session.desk.Now = u.session.env.now
}
