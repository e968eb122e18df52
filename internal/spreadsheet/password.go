package spreadsheet

import "github.com/xuri/excelize/v2"

// defaultPassword encrypts a workbook that is only protected against changes. Excel tries it before it asks for one.
const defaultPassword = "VelvetSweatshop"

// unlock decrypts with the user's password, which may be empty, or else with the default one. decrypt gives the fault
// keyWrongPassword for a password that does not fit.
func unlock(password string, decrypt func(password string) ([]byte, *Fault)) ([]byte, *Fault) {
	if password != "" {
		content, fault := decrypt(password)
		if fault == nil || !fault.NeedsPassword() {
			return content, fault
		}
	}

	content, fault := decrypt(defaultPassword)
	if password == "" && fault != nil && fault.NeedsPassword() {
		return nil, &Fault{Key: keyEncrypted}
	}
	return content, fault
}

func openEncryptedXLSX(data []byte, password string) ([]*Sheet, *Fault) {
	archive, fault := unlock(password, func(password string) ([]byte, *Fault) { return decryptXLSX(data, password) })
	if fault != nil {
		return nil, fault
	}
	return openZip(archive)
}

func decryptXLSX(data []byte, password string) ([]byte, *Fault) {
	archive, err := excelize.Decrypt(data, &excelize.Options{Password: password})
	if err != nil || len(archive) == 0 {
		return nil, &Fault{Key: keyUnsupportedEncryption}
	}
	// A wrong password gives noise, not an error.
	if !hasPrefix(archive, zipSignature) {
		return nil, &Fault{Key: keyWrongPassword}
	}
	return archive, nil
}
