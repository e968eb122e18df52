package main

import (
	"errors"
	"os"
	"path/filepath"
	"time"

	"tournee/internal/care"
	"tournee/internal/store"
)

const passphraseVariable = "TOURNEE_PASSPHRASE"

// clinicPath gives the file that --data names. For a folder, that is the file with the usual name inside it.
func clinicPath(data string) string {
	info, err := os.Stat(data)
	isFolder := err == nil && info.IsDir()
	endsInSeparator := data != "" && os.IsPathSeparator(data[len(data)-1])
	if isFolder || endsInSeparator {
		return filepath.Join(data, "clinic"+store.Extension)
	}
	return data
}

// isNewClinic reports whether a clinic is yet to be made. A file that is gone or empty, but has backups, is lost rather
// than new.
func isNewClinic(path string) bool {
	info, err := os.Stat(path)
	hasContent := err == nil && info.Size() > 0
	return !hasContent && len(store.Backups(path)) == 0
}

// hasPassphrase reports whether a clinic is encrypted. For a damaged file, it goes by the latest backup.
func hasPassphrase(path string) bool {
	if store.Encrypted(path) {
		return true
	}
	backups := store.Backups(path)
	return !store.Plain(path) && len(backups) > 0 && store.Encrypted(backups[0].Path)
}

// openClinic opens a clinic's file, and asks for its passphrase if it has one.
func openClinic(c *console, path string) (*store.File, *care.Clinic, error) {
	l := c.language
	key, err := askKey(c, path)
	if err != nil {
		return nil, nil, err
	}

	file, clinic, err := store.Open(path, key, time.Now)
	if err == nil && key == nil && os.Getenv(passphraseVariable) != "" {
		c.tell(l.T("cli.not_encrypted"))
	}
	if errors.Is(err, store.ErrDamaged) {
		if backup, err := store.LastGood(path, key); err == nil {
			c.tell(l.T("cli.last_good", "path", backup.Path))
		}
	}
	return file, clinic, err
}

// askKey gives the key of a clinic, or nil if it has no passphrase.
func askKey(c *console, path string) (store.Key, error) {
	if !hasPassphrase(path) {
		return nil, nil
	}
	passphrase, err := c.askSecret(passphraseVariable, c.language.T("cli.passphrase"))
	if err != nil {
		return nil, err
	}
	if passphrase == "" {
		return nil, errors.New(c.language.T("cli.needs_passphrase", "path", path))
	}
	return store.KeyOf(passphrase), nil
}

// createClinic makes a clinic's file, with a passphrase if the user gives one.
func createClinic(c *console, path string) (*store.File, *care.Clinic, error) {
	passphrase, err := askNewPassphrase(c)
	if err != nil {
		return nil, nil, err
	}
	return store.Create(path, store.KeyOf(passphrase), time.Now)
}

// askNewPassphrase asks twice, unless the first answer is empty.
func askNewPassphrase(c *console) (string, error) {
	l := c.language
	passphrase, err := c.askSecret(passphraseVariable, l.T("cli.new_passphrase"))
	if err != nil || passphrase == "" {
		return "", err
	}

	repeated, err := c.askSecret(passphraseVariable, l.T("cli.passphrase_again"))
	c.tell(l.T("clinic.lost_passphrase"))
	if err != nil {
		return "", err
	}
	if repeated != passphrase {
		return "", errors.New(l.T("form.passphrases_differ"))
	}
	return passphrase, nil
}
