package ui

import (
	"tournee/internal/store"
	"tournee/ui/internal/kit"
)

// showStorage adds the section on where the clinic's data is kept, and how to export it.
func (sc *settingsScreen) showStorage(pane kit.Pane) {
	s := sc.session
	pane.AddSection(s.T("settings.file"))
	if s.hasClinicFile() {
		sc.showLocation(pane)
		sc.showPassphrase(pane)
		sc.showBackups(pane)
	} else {
		pane.Add(kit.Wrapped(kit.Plain(s.T("settings.not_kept"))))
	}

	export := kit.NewButton(s.T("clinic.export"), nil, func() { exportClinic(s) })
	pane.AddLine(kit.Wrapped(kit.Plain(s.T("settings.export"))), export)
}

func (sc *settingsScreen) showLocation(pane kit.Pane) {
	s := sc.session
	file := s.desk.File()
	access := s.T("settings.private")
	if file.Shared() {
		access = s.T("settings.shared")
	}
	text := kit.Wrapped(kit.Plain(s.T("settings.saved_in")), kit.Quiet(file.Path()), kit.Plain(access))
	pane.AddLine(text, kit.NewButton(s.T("clinic.move"), nil, sc.clinics.moveClinic))
}

func (sc *settingsScreen) showPassphrase(pane kit.Pane) {
	s := sc.session
	state := s.T("settings.no_passphrase")
	if s.desk.File().Key() != nil {
		state = s.T("settings.has_passphrase")
	}
	change := kit.NewButton(s.T("clinic.passphrase"), nil, sc.clinics.changePassphrase)
	pane.AddLine(kit.Wrapped(kit.Plain(state)), change)
}

func (sc *settingsScreen) showBackups(pane kit.Pane) {
	s := sc.session
	backups := store.Backups(s.desk.File().Path())
	var latest string
	if len(backups) > 0 {
		latest = s.T("settings.last_backup", "moment", s.lang.Moment(backups[0].At))
	}
	text := kit.Wrapped(kit.Plain(s.Count("settings.backups", len(backups))), kit.Quiet(latest))
	pane.AddLine(text, kit.NewButton(s.T("clinic.backups"), nil, sc.clinics.showBackups))
}

// showRetention adds the section on how long past days are kept.
func (sc *settingsScreen) showRetention(pane kit.Pane) {
	s := sc.session
	pane.AddSection(s.T("settings.old_days"), sc.changeButton(sc.eraser.askHowLongToKeep))
	pane.Add(kit.Wrapped(kit.Plain(retentionName(s, s.clinic().Settings.KeepMonths))))
}
