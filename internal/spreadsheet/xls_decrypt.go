package spreadsheet

import (
	"bytes"
	"crypto/md5"
	"crypto/rc4"
	"crypto/sha1"
	"encoding/binary"
	"hash"
	"slices"
	"unicode/utf16"
)

const (
	saltBytes     = 16
	verifierBytes = 16
	rc4KeyBytes   = 16
	// shortKeyBytes is the 40 bits to which old versions of Excel were limited.
	shortKeyBytes = 5
)

// xlsEncryption is what a FilePass record says. [MS-OFFCRYPTO] specifies its two methods: RC4 CryptoAPI in section
// 2.3.5, and the older RC4 in 2.3.6. excelize decrypts only .xlsx.
type xlsEncryption struct {
	cryptoAPI bool
	newHash   func() hash.Hash
	keyBytes  int
	salt      []byte
	// verifier holds some random bytes and then their hash, all encrypted.
	verifier []byte
}

// decryptXLS gives the stream as it is if it is not encrypted.
func decryptXLS(stream []byte, password string) ([]byte, *Fault) {
	record, rest := cutRecord(stream)
	for !record.damaged && record.kind != recordFilePass && record.kind != recordEOF {
		record, rest = cutRecord(rest)
	}
	if record.kind != recordFilePass {
		return stream, nil
	}

	encryption, ok := readFilePass(&record)
	if !ok {
		return nil, &Fault{Key: "file.locked_xls"}
	}
	return unlock(password, func(password string) ([]byte, *Fault) {
		secret := encryption.secret(password)
		if !encryption.verifies(secret) {
			return nil, &Fault{Key: keyWrongPassword}
		}
		return encryption.decrypt(stream, len(stream)-len(rest), secret), nil
	})
}

// readFilePass is not ok for any other method, such as the XOR obfuscation of Excel 95.
func readFilePass(record *xlsRecord) (encryption xlsEncryption, ok bool) {
	const (
		typeRC4        = 1
		minorRC4       = 1
		minorCryptoAPI = 2
	)
	if record.uint16() != typeRC4 {
		return xlsEncryption{}, false
	}
	record.skip(2) // the major version
	switch record.uint16() {
	case minorRC4:
		encryption = xlsEncryption{newHash: md5.New, keyBytes: rc4KeyBytes}
		encryption.salt = record.bytes(saltBytes)
		encryption.verifier = record.bytes(verifierBytes + md5.Size)
	case minorCryptoAPI:
		encryption = readCryptoAPI(record)
	}
	return encryption, !record.damaged && shortKeyBytes <= encryption.keyBytes && encryption.keyBytes <= rc4KeyBytes
}

func readCryptoAPI(record *xlsRecord) xlsEncryption {
	const keySizeOffset = 16
	record.skip(4) // the flags
	headerBytes := record.unsigned(4)
	record.skip(keySizeOffset)
	keyBytes := max(shortKeyBytes, int(record.unsigned(4)/8)) // A size of 0 means 40 bits.
	record.skip(headerBytes - keySizeOffset - 4)

	record.skip(4) // the size of the salt
	salt := record.bytes(saltBytes)
	verifier := record.bytes(verifierBytes)
	record.skip(4) // the size of the hash
	verifier = append(verifier, record.bytes(sha1.Size)...)
	return xlsEncryption{cryptoAPI: true, newHash: sha1.New, keyBytes: keyBytes, salt: salt, verifier: verifier}
}

func (e xlsEncryption) sum(parts ...[]byte) []byte {
	digest := e.newHash()
	digest.Write(slices.Concat(parts...))
	return digest.Sum(nil)
}

// secret gives the bytes from which the key of each block is derived.
func (e xlsEncryption) secret(password string) []byte {
	var encoded []byte
	for _, unit := range utf16.Encode([]rune(password)) {
		encoded = binary.LittleEndian.AppendUint16(encoded, unit)
	}
	if e.cryptoAPI {
		return e.sum(e.salt, encoded)
	}

	const repeats = 16
	salted := slices.Concat(e.sum(encoded)[:shortKeyBytes], e.salt)
	return e.sum(bytes.Repeat(salted, repeats))[:shortKeyBytes]
}

// decryptBlock works in place.
func (e xlsEncryption) decryptBlock(block []byte, number uint32, secret []byte) {
	key := e.sum(secret, binary.LittleEndian.AppendUint32(nil, number))[:e.keyBytes]
	if len(key) == shortKeyBytes {
		key = append(key, make([]byte, rc4KeyBytes-shortKeyBytes)...)
	}
	cipher, _ := rc4.NewCipher(key) // readFilePass has checked the size of the key.
	cipher.XORKeyStream(block, block)
}

func (e xlsEncryption) verifies(secret []byte) bool {
	verifier := slices.Clone(e.verifier)
	e.decryptBlock(verifier, 0, secret)
	return bytes.Equal(e.sum(verifier[:verifierBytes]), verifier[verifierBytes:])
}

// decrypt gives a copy of the stream, with the records from an offset on decrypted. The cipher runs over the whole
// stream, even the bytes that were left in the clear, so those are put back afterwards.
func (e xlsEncryption) decrypt(stream []byte, offset int, secret []byte) []byte {
	const (
		blockBytes       = 1024
		sheetOffsetBytes = 4
	)
	plain := slices.Clone(stream)
	var number uint32
	for block := range slices.Chunk(plain, blockBytes) {
		e.decryptBlock(block, number, secret)
		number++
	}

	copy(plain, stream[:offset])
	for {
		kind, data, _, ok := cutPart(stream[offset:])
		if !ok {
			return plain
		}
		clearBytes := recordHeaderBytes
		switch kind {
		case recordBOF:
			clearBytes += len(data)
		case recordBoundSheet:
			clearBytes += min(sheetOffsetBytes, len(data))
		}
		copy(plain[offset:], stream[offset:offset+clearBytes])
		offset += recordHeaderBytes + len(data)
	}
}
