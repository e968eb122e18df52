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
	// jobs holds what background work has sent to the window's goroutine. The test runs them itself.
	jobs chan func()
	// opened is the last file that the window handed to a viewer.
	opened string
}

// launch starts the program in English, with all its files in the folder home.
func launch(t testing.TB, home string) *user {
	t.Setenv("LANGUAGE", "en")
	app := test.NewTempApp(t)
	app.Preferences().SetString(languagePreference, "en")

	u := &user{t: t, jobs: make(chan func(), 1000)}
	u.window = newWindow(app, environment{
		onUI:         func(job func()) { u.jobs <- job },
		now:          clinics.Now,
		open:         func(path string, _ func()) { u.opened = path },
		usualPath:    filepath.Join(home, "clinic.tournee"),
		printFolder:  filepath.Join(home, "printing"),
		reportFolder: filepath.Join(home, "reports"),
		search:       clinics.Quick,
	})
	u.session = u.window.session
	t.Cleanup(u.window.close)
	u.window.start(nil)
	return u
}

// topDialog returns the dialog or the menu that is over all others, or nil.
func (u *user) topDialog() fyne.CanvasObject { return u.session.frame.Canvas().Overlays().Top() }

// inSight lists what is visible in the top dialog, or else in the window.
func (u *user) inSight() []fyne.CanvasObject {
	if top := u.topDialog(); top != nil {
		return appendVisible(nil, top)
	}
	return appendVisible(nil, u.session.frame.Content())
}

// appendVisible appends an object and its descendants, depth first, without those that are hidden.
func appendVisible(visible []fyne.CanvasObject, o fyne.CanvasObject) []fyne.CanvasObject {
	if !o.Visible() {
		return visible
	}
	visible = append(visible, o)

	var children []fyne.CanvasObject
	switch o := o.(type) {
	case *fyne.Container:
		children = o.Objects
	case fyne.Widget:
		children = test.WidgetRenderer(o).Objects()
	}
	for _, child := range children {
		visible = appendVisible(visible, child)
	}
	return visible
}

// text returns all the words in sight, parted by single spaces.
func (u *user) text() string {
	var words []string
	for _, o := range u.inSight() {
		if text, ok := o.(*canvas.Text); ok {
			words = append(words, strings.Fields(text.Text)...)
		}
	}
	return strings.Join(words, " ")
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

// tap presses the first button, or toggles the first check box, that has a label.
func (u *user) tap(label string) {
	u.t.Helper()
	for _, o := range u.inSight() {
		switch o := o.(type) {
		case *kit.Button:
			if o.Text == label && !o.Disabled() {
				o.Tapped(&fyne.PointEvent{})
				return
			}
		case *widget.Button:
			if o.Text == label {
				o.Tapped(&fyne.PointEvent{})
				return
			}
		case *kit.Checkbox:
			if o.Text == label {
				o.SetChecked(!o.Checked)
				return
			}
		}
	}
	u.t.Fatalf("no button %q in: %s", label, u.text())
}

// fill takes pairs of a field's label and what to enter or choose in it, in the order of the form.
func (u *user) fill(pairs ...string) {
	u.t.Helper()
	var currentLabel string
	for _, o := range u.inSight() {
		if label, ok := labelOfFieldRow(o); ok {
			currentLabel = label
		}
		if len(pairs) == 0 || currentLabel != pairs[0] {
			continue
		}

		value := pairs[1]
		switch input := o.(type) {
		case *kit.Entry:
			input.SetText(value)
			pairs = pairs[2:]
		case *kit.Dropdown:
			input.SetSelected(value)
			if input.Selected != value {
				u.t.Fatalf("no %q among %q", value, input.Options)
			}
			pairs = pairs[2:]
		}
	}
	if len(pairs) > 0 {
		u.t.Fatalf("no field %q in: %s", pairs[0], u.text())
	}
}

// fillRow types in the entries of one field, in the order in which Tab reaches them.
func (u *user) fillRow(label string, texts ...string) {
	u.t.Helper()
	var pairs []string
	for _, text := range texts {
		pairs = append(pairs, label, text)
	}
	u.fill(pairs...)
}

// labelOfFieldRow returns a field's label, if the object is the row of a field.
func labelOfFieldRow(o fyne.CanvasObject) (label string, ok bool) {
	row, ok := o.(*fyne.Container)
	if !ok {
		return "", false
	}
	if _, ok := row.Layout.(kit.FixedColumns); !ok {
		return "", false
	}
	return row.Objects[0].(*widget.RichText).String(), true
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

// press sends keys to whatever has the focus, or else to the window.
func (u *user) press(keys ...fyne.KeyName) {
	for _, key := range keys {
		if focused := u.session.frame.Canvas().Focused(); focused != nil {
			focused.TypedKey(&fyne.KeyEvent{Name: key})
		} else {
			u.window.keyTyped(&fyne.KeyEvent{Name: key})
		}
	}
}

// runNextJob waits until background work sends something to the window's goroutine, and runs it.
func (u *user) runNextJob() {
	job := <-u.jobs
	job()
}

// waits returns once no search is running.
func (u *user) waits() {
	for u.session.isPlanning() {
		u.runNextJob()
	}
}

// plans makes a new plan for the day shown, and waits for it.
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

// drops writes each table to a CSV file, and drops them all on the window.
func (u *user) drops(tables ...string) {
	var files []fyne.URI
	for _, table := range tables {
		path := filepath.Join(u.t.TempDir(), "list.csv")
		fixture.OK(u.t, os.WriteFile(path, []byte(table), 0o600))
		files = append(files, storage.NewFileURI(path))
	}
	u.window.filesDropped(fyne.Position{}, files)
}

// loads opens a map file with some content, and waits until its progress dialog is gone.
func (u *user) loads(content []byte) {
	path := filepath.Join(u.t.TempDir(), "region.osm.pbf")
	fixture.OK(u.t, os.WriteFile(path, content, 0o600))
	u.window.openFiles([]string{path})

	progressDialog := u.topDialog()
	for u.topDialog() == progressDialog {
		u.runNextJob()
	}
}

func (u *user) setsClock(now time.Time) {
	u.session.env.now = func() time.Time { return now }
	u.session.desk.Now = u.session.env.now
}
