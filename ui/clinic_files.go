package ui

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/desk"
	"tournee/internal/importer"
	"tournee/internal/planning"
	"tournee/internal/store"
	"tournee/internal/workbook"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// clinicFiles opens, creates, moves, restores and closes clinics. It alone replaces the session's desk.
type clinicFiles struct {
	session *session
	nav     *navigator
	// rebuildWindow makes the window's content anew.
	rebuildWindow func()
	// refreshWindow shows a change of the desk.
	refreshWindow func()
}

const notOpenedDialogWidth = 620

// lastUsedPath returns the clinic that the user last worked in, or "" if there is none yet.
func (c *clinicFiles) lastUsedPath() string {
	preferences := c.session.app.Preferences()
	usualPath := c.session.env.usualPath
	if _, err := os.Stat(usualPath); err == nil {
		return preferences.StringWithFallback(clinicPreference, usualPath)
	}
	return preferences.String(clinicPreference)
}

// useClinic shows a clinic in the window, and reports whether it could. The sample has no file.
func (c *clinicFiles) useClinic(clinic *care.Clinic, file *store.File) bool {
	s := c.session
	var mapErr error
	if file != nil {
		mapErr = desk.OpenKeptMap(clinic, file)
	}

	tomorrow := care.DateOf(s.env.now()) + 1
	d, err := desk.New(clinic, file, tomorrow, desk.Env{OnUI: s.env.onUI, Now: s.env.now})
	if !s.ok(err) {
		s.ok(d.Close())
		return false
	}

	c.closeDesk()
	s.desk = d
	d.OnChange = c.refreshWindow
	d.WatchesPlans = true
	d.OnBackupFailure = func(err error) { s.tell(s.T("clinic.no_backup"), kit.Plain(s.lang.Error(err))) }
	c.rebuildWindow()

	if file != nil {
		s.app.Preferences().SetString(clinicPreference, file.Path())
	}
	s.ok(d.RunMaintenance())
	if mapErr != nil {
		fallback := describe.Estimates(s.lang, &care.Board{})
		s.tell(s.T("atlas.not_opened"), kit.Plain(s.lang.Error(mapErr)), kit.Plain(fallback))
	}
	return true
}

func (c *clinicFiles) closeDesk() {
	if c.session.desk == nil {
		return
	}
	if err := c.session.desk.Close(); err != nil {
		c.session.desk.OnBackupFailure(err)
	}
	c.session.desk = nil
	c.nav.clear()
}

func (c *clinicFiles) openSample() {
	clinic := planning.NewClinic()
	clinic.Map = desk.SampleMap()
	sample := workbook.Sample(c.session.lang)
	tomorrow := care.DateOf(c.session.env.now()) + 1
	clinic.Edit(func(e *care.Edit) { importer.Apply(e, sample.List, importer.Options{Date: tomorrow}) })
	c.useClinic(clinic, nil)
}

// leaveSample goes back to the user's own clinic, or to the welcome page if there is none.
func (c *clinicFiles) leaveSample() {
	c.closeDesk()
	c.rebuildWindow()
	if path := c.lastUsedPath(); path != "" {
		c.openClinic(path, nil, nothing)
	}
}

func (c *clinicFiles) chooseClinic() {
	s := c.session
	chooseFile(s, s.T("action.open_clinic"), nil, func(path string) { c.openClinic(path, nil, nothing) })
}

// openClinic opens a clinic's file, and calls then once the clinic is in the window. On the way it may ask for the
// passphrase, or offer a backup.
func (c *clinicFiles) openClinic(path string, key store.Key, then func()) {
	s := c.session
	if s.hasClinicFile() && s.desk.File().Path() == path {
		then()
		return
	}

	file, clinic, err := store.Open(path, key, s.env.now)
	switch {
	case err == nil:
		if shown := c.useClinic(clinic, file); shown {
			then()
		}
	case errors.Is(err, store.ErrPassphrase):
		askPassphrase(s, path, key, func(key store.Key) { c.openClinic(path, key, then) })
	case errors.Is(err, store.ErrDamaged), errors.Is(err, fs.ErrNotExist) && len(store.Backups(path)) > 0:
		c.offerBackup(path, key, err, then)
	default:
		reason := kit.Wrapped(kit.Plain(s.lang.Error(err)))
		retry := kit.DialogButton{Label: "clinic.again", Do: func() { c.openClinic(path, key, then) }}
		s.ask(s.T("clinic.not_opened"), notOpenedDialogWidth, reason, kit.CloseButton, retry)
	}
}

// createClinic asks for a passphrase and a folder, and calls then once the new clinic is in the window.
func (c *clinicFiles) createClinic(then func()) {
	s := c.session
	var passphrase, folder string
	f := s.newForm(s.T("clinic.new"), kit.Plain(s.T("clinic.new_how")))
	addNewPassphraseFields(s, f, &passphrase)
	addClinicFolderField(s, f, &folder)

	f.AfterConfirm = func() {
		file, clinic, err := store.Create(store.FreePath(s.env.usualPath), store.KeyOf(passphrase), s.env.now)
		if !s.ok(err) {
			return
		}
		// A clinic that cannot be moved is still opened, in the usual folder.
		var moveErr error
		if folder != "" {
			moveErr = file.MoveTo(folder)
		}
		if shown := c.useClinic(clinic, file); shown {
			then()
		}
		s.ok(moveErr)
	}
	f.Show("clinic.create", always)
}

// addClinicFolderField leaves folder as it is, unless the user picks one.
func addClinicFolderField(s *session, f *form.Form, folder *string) {
	label := widget.NewLabel(s.T("clinic.own_folder"))
	label.Truncation = fyne.TextTruncateEllipsis
	pick := kit.NewButton(s.T("form.pick"), nil, func() {
		chooseFolder(s, s.T("clinic.where"), func(chosen string) {
			*folder = chosen
			label.SetText(chosen)
		})
	})
	content := container.NewBorder(nil, nil, nil, pick, label)
	f.AddField(s.T("clinic.folder"), content, pick, nil).WithHint(s.T("hint.folder"))
}

func (c *clinicFiles) moveClinic() {
	s := c.session
	chooseFolder(s, s.T("clinic.where"), func(folder string) {
		err := s.desk.File().MoveTo(folder)
		c.afterFileChange(err, s.T("status.saved", "path", folder))
	})
}

// afterFileChange follows an attempt to move the file or to change its key. It remembers where the file is, and shows
// either the error or the status.
func (c *clinicFiles) afterFileChange(err error, status string) {
	s := c.session
	s.app.Preferences().SetString(clinicPreference, s.desk.File().Path())
	c.nav.current().refresh()
	if s.ok(err) {
		s.status.say(status)
	}
}

func exportClinic(s *session) {
	chooseFolder(s, s.T("clinic.export_where"), func(folder string) {
		name := s.T("clinic.export_file", "date", care.DateOf(s.env.now()).String())
		path, err := s.desk.SaveClinic(filepath.Join(folder, name), s.lang)
		if s.ok(err) {
			s.status.say(s.T("status.saved", "path", path))
		}
	})
}
