package store

import (
	"bytes"
	"os"
	"testing"

	"tournee/internal/fixture"
)

func TestNoNameIsInAnyFileOfAnEncryptedClinic(t *testing.T) {
	c := createFilled(t, nil)
	fixture.OK(t, c.BackUp())
	if found := filesContaining(t, c, secretName); len(found) != 2 {
		t.Fatalf("without a passphrase the name is in %v; want the file and its backup", found)
	}

	for _, key := range []Key{KeyOf("first"), testKey} {
		oldKey := c.key
		fixture.OK(t, c.SetKey(key))
		c.edit(addNurse)
		fixture.OK(t, c.BackUp())

		// In the middle of a save, the journal holds every page that changes.
		fixture.OK(t, c.conn.Exec(`BEGIN; UPDATE records SET checksum = 0`))
		fixture.OK(t, c.conn.CacheFlush())
		if size := fixture.Must(os.Stat(c.path + journalSuffix)).Size(); size < blockSize {
			t.Errorf("the journal has %d bytes; want at least a page", size)
		}
		if found := filesContaining(t, c, secretName); len(found) > 0 {
			t.Errorf("the name is in %v; want it in no file", found)
		}
		fixture.OK(t, c.conn.Exec(`ROLLBACK`))

		checkRefused(t, c.path, oldKey, ErrPassphrase)
		for _, b := range Backups(c.path) {
			fixture.OK(t, b.Check(key))
		}
	}

	fixture.OK(t, c.SetKey(nil))
	c.checkReopens()
}

func TestAnInterruptedChangeOfPassphraseIsFinished(t *testing.T) {
	c := createFilled(t, testKey)
	newKey := Key(bytes.Repeat([]byte{9}, keySize))
	fixture.OK(t, c.BackUp())
	backup := Backups(c.path)[0]
	withOldKey := readBytes(backup.Path)
	fixture.OK(t, c.SetKey(newKey))
	withNewKey := readBytes(backup.Path)
	c.disconnect()

	// The backup is not yet replaced. Beside it lie a half-written temporary file and a complete one.
	writeBytes(t, backup.Path, withOldKey)
	writeBytes(t, backup.Path+tempMark+"0", withNewKey[:blockSize])
	writeBytes(t, backup.Path+tempMark+"1", withNewKey)

	open(t, c.path, newKey)

	if err := backup.Check(newKey); err != nil {
		t.Errorf("with the new key the backup gives %v; want it to open", err)
	}
	if backup.Check(testKey) == nil {
		t.Error("the backup opens with the old key; want it refused")
	}
}
