package ui

import (
	"bytes"
	"strconv"

	"tournee/internal/i18n"
	"tournee/internal/store"
	"tournee/ui/internal/kit"
)

const shortestPassphrase = 8

// askPassphrase says that the last try was wrong, if there was one.
func (w *window) askPassphrase(path string, tried store.Key, then func(store.Key)) {
	var passphrase string
	f := w.newForm(w.T("clinic.locked"), kit.Quiet(path))
	d := f.secret("form.passphrase", &passphrase).checked(func() error { return f.faultIf(passphrase == "", "cell.empty") })
	if tried != nil {
		d.blame(i18n.Capital(w.Error(store.ErrPassphrase)))
	}
	f.then = func() { then(store.KeyOf(passphrase)) }
	f.show("clinic.open", always)
}

func (f *form) newPassphrase(into *string) {
	var again string
	f.secret("form.new_passphrase", into).hinted(f.T("hint.passphrase")).checked(func() error {
		return f.faultIf(*into != "" && len([]rune(*into)) < shortestPassphrase, "form.passphrase_short", "limit", strconv.Itoa(shortestPassphrase))
	})
	f.secret("form.passphrase_again", &again).checked(func() error { return f.faultIf(again != *into, "form.passphrases_differ") })
	f.rows.Add(kit.Wrapped(kit.Caution(f.T("clinic.lost_passphrase"))))
}

func (w *window) changePassphrase() {
	var present, passphrase string
	file := w.desk.File()
	f := w.newForm(w.T("form.passphrase"), kit.Plain(w.T("clinic.passphrase_how")))
	if file.Key() != nil {
		f.secret("form.present_passphrase", &present).checked(func() error {
			return f.faultIf(!bytes.Equal(store.KeyOf(present), file.Key()), "form.wrong_passphrase")
		})
	}
	f.newPassphrase(&passphrase)
	f.then = func() { w.fileChanged(file.SetKey(store.KeyOf(passphrase)), w.T("status.passphrase")) }
	f.show("common.ok", always)
}
