package ui

import (
	"errors"

	"fyne.io/fyne/v2/container"

	"tournee/internal/i18n"
	"tournee/internal/store"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// offerBackup says why a clinic could not be opened, and offers its last good backup if there is one.
func (c *clinicFiles) offerBackup(path string, key store.Key, cause error, then func()) {
	s := c.session
	title := s.T("clinic.not_opened")
	reason := kit.Plain(s.lang.Error(cause))

	backup, err := store.LastGood(path, key)
	switch {
	case errors.Is(err, store.ErrPassphrase):
		askPassphrase(s, path, key, func(key store.Key) { c.offerBackup(path, key, cause, then) })
	case err != nil:
		s.tell(title, reason, kit.Plain(i18n.Capital(s.lang.Error(store.ErrNoBackup))))
	default:
		text := kit.Wrapped(
			reason,
			kit.Strong(s.T("clinic.last_good", "moment", s.lang.Moment(backup.At))),
			kit.Plain(s.T("clinic.set_aside")))
		restore := kit.DialogButton{Label: "clinic.restore", Do: func() { c.restore(path, backup, key, then) }}
		s.ask(title, notOpenedDialogWidth, text, kit.CancelButton, restore)
	}
}

// restore puts a backup in the place of the clinic's file, and opens it.
func (c *clinicFiles) restore(path string, backup store.Backup, key store.Key, then func()) {
	s := c.session
	if err := store.Restore(path, backup, key, s.env.now); !s.ok(err) {
		return
	}
	c.openClinic(path, key, func() {
		then()
		s.status.say(s.T("status.restored", "moment", s.lang.Moment(backup.At)))
	})
}

// showBackups lets the user make a backup, or go back to one.
func (c *clinicFiles) showBackups() {
	s := c.session
	file := s.desk.File()
	path := file.Path()
	key := file.Key()

	f := s.newForm(s.T("clinic.backups_title"), kit.Plain(s.T("clinic.backups_how")))
	backUpButton := kit.NewButton(s.T("clinic.back_up"), nil, func() {
		f.Close()
		c.backUp(file)
	})
	f.AddRow(kit.Padded(4, 6, container.NewHBox(backUpButton)))

	var backup store.Backup
	checkBackup := func() error {
		if err := backup.Check(key); err != nil {
			return errors.New(s.lang.Error(errors.Unwrap(err)))
		}
		return nil
	}
	form.Dropdown(f, "clinic.go_back_to", &backup, backupOptions(s, path)).
		WithHint(s.T("hint.restore")).
		WithCheck(checkBackup)

	f.AfterConfirm = func() {
		c.closeDesk()
		c.rebuildWindow()
		c.restore(path, backup, key, nothing)
	}
	f.Show("clinic.restore", always)
}

func (c *clinicFiles) backUp(file *store.File) {
	if err := file.BackUp(); !c.session.ok(err) {
		return
	}
	c.rebuildWindow()
	c.session.status.say(c.session.T("status.backed_up"))
}

func backupOptions(s *session, path string) []form.Option[store.Backup] {
	var options []form.Option[store.Backup]
	for _, backup := range store.Backups(path) {
		name := i18n.Line(s.lang.Moment(backup.At), s.T("occasion."+i18n.Key(backup.Occasion)))
		options = append(options, form.Option[store.Backup]{Value: backup, Name: name})
	}
	return options
}
