package store

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"

	"golang.org/x/crypto/argon2"
	"golang.org/x/text/unicode/norm"
	"lukechampine.com/adiantum"
)

// Key encrypts a clinic. Nil means none.
type Key []byte

// KeyOf derives the key of a passphrase, just as the adiantum VFS does for its textkey. The empty
// passphrase is no key.
func KeyOf(passphrase string) Key {
	if passphrase == "" {
		return nil
	}
	defer debug.FreeOSMemory()
	return argon2.IDKey([]byte(norm.NFC.String(passphrase)), []byte("github.com/ncruces/go-sqlite3/vfs/adiantum"), 3, 64<<10, 4, 32)
}

// The VFS encrypts each block on its own, with its offset as the tweak.
const blockSize = 4096

func tweak(offset int64) []byte { return binary.LittleEndian.AppendUint64(nil, uint64(offset)) }

func firstBlock(path string) (block []byte, whole bool, err error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, false, err
	}
	block, err = io.ReadAll(io.LimitReader(file, blockSize))
	info, statErr := file.Stat()
	if err := errors.Join(err, statErr, file.Close()); err != nil {
		return nil, false, err
	}
	return block, len(block) == blockSize && info.Size()%blockSize == 0, nil
}

var sqliteHeader = []byte("SQLite format 3\x00")

// Encrypted says whether a file looks like noise, as only an encrypted one does.
func Encrypted(path string) bool {
	block, whole, _ := firstBlock(path)
	var seen [256]bool
	distinct := 0
	for _, b := range block {
		if !seen[b] {
			seen[b], distinct = true, distinct+1
		}
	}
	return whole && distinct > 250 && !bytes.HasPrefix(block, sqliteHeader) && !bytes.Contains(block, make([]byte, 16))
}

// Plain says whether a file opens without a key.
func Plain(path string) bool {
	plain, _ := Key(nil).opens(path)
	return plain
}

func (k Key) opens(path string) (bool, error) {
	block, whole, err := firstBlock(path)
	if k != nil && whole {
		block = adiantum.New(k).Decrypt(block, tweak(0))
	}
	return bytes.HasPrefix(block, sqliteHeader) && (k == nil || whole), err
}

// fits says whether the key opens a file, without SQLite's touching it.
func (k Key) fits(path string) error {
	if opens, err := k.opens(path); opens || err != nil {
		return err
	}
	// A key that opens a backup is the right one.
	opensBackup := func(b Backup) bool {
		opens, _ := k.opens(b.Path)
		return opens
	}
	if !Encrypted(path) || k != nil && slices.ContainsFunc(Backups(path), opensBackup) {
		return ErrDamaged
	}
	return ErrPassphrase
}

// recode copies blocks from one key to another. A last block that is short is filled with zeros.
func recode(to io.Writer, from io.Reader, oldKey, newKey Key) error {
	decrypt := func(block, _ []byte) []byte { return block }
	encrypt := func(block, _ []byte) []byte { return block }
	if oldKey != nil {
		decrypt = adiantum.New(oldKey).Decrypt
	}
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
		if err == nil || errors.Is(err, io.ErrUnexpectedEOF) {
			_, err = to.Write(encrypt(decrypt(block, tweak(offset)), tweak(offset)))
		}
		if err != nil {
			return err
		}
	}
}

// SetKey encrypts the file and all its backups anew, or decrypts them for nil. Nothing is replaced
// until all of them are written.
func (f *File) SetKey(key Key) error {
	if err := f.ready(); err != nil {
		return about(f.path, err)
	}
	defer f.removeDrafts()
	paths := append([]string{f.path}, f.copies()...)
	drafts := make([]string, len(paths))
	for i, path := range paths {
		var err error
		drafts[i], err = draftOf(path, path, f.access, func(to io.Writer, from io.Reader) error { return recode(to, from, f.key, key) })
		if err != nil {
			return err
		}
	}
	f.release() // Windows replaces no file that is open
	err := replace(drafts[0], f.path)
	if err == nil {
		f.key = key
		for i := 1; i < len(paths); i++ {
			err = errors.Join(err, replace(drafts[i], paths[i]))
		}
	}
	return errors.Join(err, about(f.path, f.ready()))
}

// recodedBackup says whether a file is the whole draft that a SetKey, cut short, had made of a backup.
func (f *File) recodedBackup(path string) (backup string, is bool) {
	backup = path[:max(0, strings.LastIndex(path, draftMark))]
	draft, draftErr := os.Stat(path)
	old, oldErr := os.Stat(backup)
	if filepath.Dir(backup) != backupFolder(f.path) || draftErr != nil || oldErr != nil || draft.Size() < old.Size() {
		return "", false
	}
	opensDraft, _ := f.key.opens(path)
	opensBackup, err := f.key.opens(backup)
	return backup, opensDraft && !opensBackup && err == nil
}

// encryptStragglers leaves no backup of an encrypted clinic in plain text. What it cannot do now it does next time.
func (f *File) encryptStragglers() {
	for _, path := range f.copies() {
		if f.key != nil && Plain(path) {
			if draft, err := draftOf(path, path, f.access, func(to io.Writer, from io.Reader) error { return recode(to, from, nil, f.key) }); err == nil {
				_ = replace(draft, path)
			}
		}
	}
}
