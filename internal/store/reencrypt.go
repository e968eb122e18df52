package store

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"lukechampine.com/adiantum"
)

// SetKey encrypts the file and all its backups with a new key, or decrypts them for nil. Nothing is replaced until all
// of them are written.
func (f *File) SetKey(key Key) error {
	if err := f.ensureConnected(); err != nil {
		return err
	}
	defer f.cleanUpTempFiles()

	paths := append([]string{f.path}, f.copies()...)
	temps := make([]string, len(paths))
	for i, path := range paths {
		temp, err := copyToTemp(path, path, f.access, reencrypter(f.key, key))
		if err != nil {
			return err
		}
		temps[i] = temp
	}

	f.closeCleanly() // Windows replaces no file that is open
	err := replace(temps[0], f.path)
	if err == nil {
		f.key = key
		for i := 1; i < len(paths); i++ {
			err = errors.Join(err, replace(temps[i], paths[i]))
		}
	}
	return errors.Join(err, f.ensureConnected())
}

// reencrypter is [reencrypt] as a converter.
func reencrypter(oldKey, newKey Key) converter {
	return func(to io.Writer, from io.Reader) error { return reencrypt(to, from, oldKey, newKey) }
}

// reencrypt copies blocks from one key to another. A last block that is short is filled with zeros.
func reencrypt(to io.Writer, from io.Reader, oldKey, newKey Key) error {
	unchanged := func(block, _ []byte) []byte { return block }
	decrypt := unchanged
	if oldKey != nil {
		decrypt = adiantum.New(oldKey).Decrypt
	}
	encrypt := unchanged
	if newKey != nil {
		encrypt = adiantum.New(newKey).Encrypt
	}

	block := make([]byte, blockSize)
	for offset := int64(0); ; offset += blockSize {
		clear(block)
		n, err := io.ReadFull(from, block)
		if n == 0 && errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil && !errors.Is(err, io.ErrUnexpectedEOF) {
			return err
		}

		plain := decrypt(block, tweak(offset))
		if _, err := to.Write(encrypt(plain, tweak(offset))); err != nil {
			return err
		}
	}
}

// backupAwaiting gives the backup that a temporary file is still to replace. That is the case after an interrupted
// [File.SetKey], if the temporary file is complete and has the clinic's key, and the backup does not have that key.
func (f *File) backupAwaiting(temp string) (backup string, ok bool) {
	mark := strings.LastIndex(temp, tempMark)
	if mark < 0 {
		return "", false
	}
	backup = temp[:mark]
	if filepath.Dir(backup) != backupFolder(f.path) {
		return "", false
	}

	tempInfo, tempErr := os.Stat(temp)
	backupInfo, backupErr := os.Stat(backup)
	if tempErr != nil || backupErr != nil || tempInfo.Size() < backupInfo.Size() {
		return "", false
	}

	opensTemp, _ := f.key.opens(temp)
	opensBackup, err := f.key.opens(backup)
	return backup, opensTemp && !opensBackup && err == nil
}

// encryptPlainBackups encrypts any backup of an encrypted clinic that is still in plain text. It ignores errors, since
// the next opening tries again.
func (f *File) encryptPlainBackups() {
	if f.key == nil {
		return
	}
	for _, path := range f.copies() {
		if !Plain(path) {
			continue
		}
		if temp, err := copyToTemp(path, path, f.access, reencrypter(nil, f.key)); err == nil {
			_ = replace(temp, path)
		}
	}
}
