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
	"tournee/ui/internal/kit"
)

// clinicFiles opens, creates, moves, restores and closes clinics. It alone replaces the session's desk.
type clinicFiles struct {
	session *session
	nav     *navigator
	// rebuildWindow makes the window's content anew, and refreshWindow shows a change of the desk in it.
	rebuildWindow, refreshWindow func()
}

// lastUsedPath is the file that she last worked in, or empty if she has none yet.
func (c *clinicFiles) lastUsedPath() string {
	if _, err := os.Stat(c.session.env.usualPath); err == nil {
		return c.session.app.Preferences().StringWithFallback(clinicPreference, c.session.env.usualPath)
	}
	return c.session.app.Preferences().String(clinicPreference)
}

// useClinic turns the window to a clinic. Without a file, it is the sample.
func (c *clinicFiles) useClinic(clinic *care.Clinic, file *store.File) bool {
	var mapErr error
	if file != nil {
		mapErr = desk.OpenKeptMap(clinic, file)
	}
	d, err := desk.New(clinic, file, care.DateOf(c.session.env.now())+1, desk.Env{OnUI: c.session.env.onUI, Now: c.session.env.now})
	if !c.session.ok(err) {
		c.session.ok(d.Close())
		return false
	}
	c.closeDesk()
	c.session.desk = d
	d.OnChange = c.refreshWindow
	d.WatchesPlans = true
	d.OnBackupFailure = func(err error) { c.session.tell(c.session.T("clinic.no_backup"), kit.Plain(c.session.lang.Error(err))) }
	c.rebuildWindow()
	if file != nil {
		c.session.app.Preferences().SetString(clinicPreference, file.Path())
	}
	c.session.ok(d.RunMaintenance())
	if mapErr != nil {
		c.session.tell(c.session.T("atlas.not_opened"), kit.Plain(c.session.lang.Error(mapErr)), kit.Plain(describe.Estimates(c.session.lang, &care.Board{})))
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
	reading := workbook.Sample(c.session.lang)
	clinic.Map = desk.SampleMap()
	clinic.Edit(func(e *care.Edit) {
		importer.Apply(e, reading.List, importer.Options{Date: care.DateOf(c.session.env.now()) + 1})
	})
	c.useClinic(clinic, nil)
}

func (c *clinicFiles) leaveSample() {
	c.closeDesk()
	c.rebuildWindow()
	if c.lastUsedPath() != "" {
		c.openClinic(c.lastUsedPath(), nil, nothing)
	}
}

func (c *clinicFiles) chooseClinic() {
	chooseFile(c.session, c.session.T("action.open_clinic"), nil, func(path string) { c.openClinic(path, nil, nothing) })
}

// openClinic asks for what it lacks, and runs then once the clinic is in the window.
func (c *clinicFiles) openClinic(path string, key store.Key, then func()) {
	if c.session.hasClinicFile() && c.session.desk.File().Path() == path {
		then()
		return
	}
	file, clinic, err := store.Open(path, key, c.session.env.now)
	switch {
	case err == nil:
		if c.useClinic(clinic, file) {
			then()
		}
	case errors.Is(err, store.ErrPassphrase):
		askPassphrase(c.session, path, key, func(key store.Key) { c.openClinic(path, key, then) })
	case errors.Is(err, store.ErrDamaged), errors.Is(err, fs.ErrNotExist) && len(store.Backups(path)) > 0:
		c.offerBackup(path, key, err, then)
	default:
		c.session.ask(c.session.T("clinic.not_opened"), 620, kit.Wrapped(kit.Plain(c.session.lang.Error(err))),
			kit.CloseButton, kit.DialogButton{Label: "clinic.again", Do: func() { c.openClinic(path, key, then) }})
	}
}

func (c *clinicFiles) createClinic(then func()) {
	var passphrase, folder string
	f := c.session.newForm(c.session.T("clinic.new"), kit.Plain(c.session.T("clinic.new_how")))
	addNewPassphraseFields(c.session, f, &passphrase)
	shown := widget.NewLabel(c.session.T("clinic.own_folder"))
	shown.Truncation = fyne.TextTruncateEllipsis
	pick := kit.NewButton(c.session.T("form.pick"), nil, func() {
		chooseFolder(c.session, c.session.T("clinic.where"), func(chosen string) {
			folder = chosen
			shown.SetText(chosen)
		})
	})
	f.AddField(c.session.T("clinic.folder"), container.NewBorder(nil, nil, nil, pick, shown), pick, nil).WithHint(c.session.T("hint.folder"))
	f.AfterConfirm = func() {
		file, clinic, err := store.Create(store.FreePath(c.session.env.usualPath), store.KeyOf(passphrase), c.session.env.now)
		if !c.session.ok(err) {
			return
		}
		if folder != "" {
			err = file.MoveTo(folder)
		}
		if c.useClinic(clinic, file) {
			then()
		}
		c.session.ok(err)
	}
	f.Show("clinic.create", always)
}

func (c *clinicFiles) moveClinic() {
	chooseFolder(c.session, c.session.T("clinic.where"), func(folder string) {
		c.fileChanged(c.session.desk.File().MoveTo(folder), c.session.T("status.saved", "path", folder))
	})
}

func (c *clinicFiles) fileChanged(err error, done string) {
	c.session.app.Preferences().SetString(clinicPreference, c.session.desk.File().Path())
	c.nav.current().refresh()
	if c.session.ok(err) {
		c.session.status.say(done)
	}
}

func exportClinic(s *session) {
	chooseFolder(s, s.T("clinic.export_where"), func(folder string) {
		path, err := s.desk.SaveClinic(filepath.Join(folder, s.T("clinic.export_file", "date", care.DateOf(s.env.now()).String())), s.lang)
		if s.ok(err) {
			s.status.say(s.T("status.saved", "path", path))
		}
	})
}
