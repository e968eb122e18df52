package store

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"os"
	"runtime/debug"
	"slices"

	"golang.org/x/crypto/argon2"
	"golang.org/x/text/unicode/norm"
	"lukechampine.com/adiantum"
)

// Key encrypts a clinic. Nil means no encryption.
type Key []byte

// These parameters of Argon2id are those with which the adiantum VFS derives a key from its "textkey".
const (
	argonSalt      = "github.com/ncruces/go-sqlite3/vfs/adiantum"
	argonPasses    = 3
	argonMemoryKiB = 64 << 10
	argonThreads   = 4
	keySize        = 32
)

// KeyOf derives the key of a passphrase. The empty passphrase gives nil.
func KeyOf(passphrase string) Key {
	if passphrase == "" {
		return nil
	}
	defer debug.FreeOSMemory() // gives back the memory that Argon2id takes

	// Keyboards differ in whether an accented letter is one code point or two.
	normalised := []byte(norm.NFC.String(passphrase))
	return argon2.IDKey(normalised, []byte(argonSalt), argonPasses, argonMemoryKiB, argonThreads, keySize)
}

// The VFS encrypts each block on its own, with its offset as the tweak.
const blockSize = 4096

func tweak(offset int64) []byte { return binary.LittleEndian.AppendUint64(nil, uint64(offset)) }

// firstBlock reads the start of a file. It also reports whether the file is made of whole blocks, at least one.
func firstBlock(path string) (block []byte, wholeBlocks bool, err error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, false, err
	}
	block, readErr := io.ReadAll(io.LimitReader(file, blockSize))
	info, statErr := file.Stat()
	if err := errors.Join(readErr, statErr, file.Close()); err != nil {
		return nil, false, err
	}
	return block, len(block) == blockSize && info.Size()%blockSize == 0, nil
}

var sqliteHeader = []byte("SQLite format 3\x00")

// Encrypted reports whether a file looks like noise, as only an encrypted one does.
func Encrypted(path string) bool {
	block, wholeBlocks, _ := firstBlock(path)
	return wholeBlocks && !bytes.HasPrefix(block, sqliteHeader) && looksRandom(block)
}

// looksRandom reports whether a block has nearly every value of a byte, and no long run of zeros.
func looksRandom(block []byte) bool {
	seen := map[byte]bool{}
	for _, b := range block {
		seen[b] = true
	}
	return len(seen) > 250 && !bytes.Contains(block, make([]byte, 16))
}

// Plain reports whether a file opens without a key.
func Plain(path string) bool {
	plain, _ := Key(nil).opens(path)
	return plain
}

// opens reports whether the file starts with SQLite's header once the key has decrypted it.
func (k Key) opens(path string) (bool, error) {
	block, wholeBlocks, err := firstBlock(path)
	if err != nil {
		return false, err
	}
	if k != nil {
		if !wholeBlocks {
			return false, nil
		}
		block = adiantum.New(k).Decrypt(block, tweak(0))
	}
	return bytes.HasPrefix(block, sqliteHeader), nil
}

// verify checks that the key opens a file, without letting SQLite touch it. It tells a wrong key, [ErrPassphrase],
// from a damaged file, [ErrDamaged].
func (k Key) verify(path string) error {
	opens, err := k.opens(path)
	switch {
	case err != nil:
		return err
	case opens:
		return nil
	case !Encrypted(path):
		return ErrDamaged
	case k != nil && k.opensAnyBackup(path):
		// The key is the right one, so the fault lies with the file.
		return ErrDamaged
	}
	return ErrPassphrase
}

func (k Key) opensAnyBackup(path string) bool {
	return slices.ContainsFunc(Backups(path), func(b Backup) bool {
		opens, _ := k.opens(b.Path)
		return opens
	})
}
