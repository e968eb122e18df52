package spreadsheet

import (
	"encoding/hex"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"tournee/internal/fixture"
	"tournee/internal/i18n"
)

// encryptedRow is all that the encrypted files hold. It is longer than a block of their ciphers.
var encryptedRow = textCells("Zoé", strings.Repeat("x", 3000), "46.5")

// testFile reads an encrypted .xls. LibreOffice saved those with RC4. Those with CryptoAPI follow [MS-OFFCRYPTO].
func testFile(name string) []byte {
	return fixture.Must(os.ReadFile(filepath.Join("testdata", name)))
}

func encryptedXLSX(password string) []byte {
	var cells strings.Builder
	for _, cell := range encryptedRow {
		cells.WriteString(`<c t="str"><v>` + cell.Stored + `</v></c>`)
	}
	// excelize damages an archive of less than 4 KB when it encrypts it.
	filler := "<!--" + hex.EncodeToString(testFile("cryptoapi-128-default.xls")) + "-->"
	archive := xlsxOf("", filler, "<row>"+cells.String()+"</row>")
	return fixture.Must(excelize.Encrypt(archive, &excelize.Options{Password: password}))
}

func TestAWorkbookOpensWithItsPasswordOrWithExcelsDefault(t *testing.T) {
	tests := []struct {
		name     string
		data     []byte
		password string
		fault    i18n.Key
	}{
		{name: ".xlsx, default", data: encryptedXLSX("VelvetSweatshop")},
		{name: ".xlsx, none given", data: encryptedXLSX("été"), fault: keyEncrypted},
		{name: "RC4, default", data: testFile("rc4-default.xls")},
		{name: "RC4, default, another given", data: testFile("rc4-default.xls"), password: "été"},
		{name: "RC4, right one given", data: testFile("rc4-password.xls"), password: "été"},
		{name: "RC4, wrong one given", data: testFile("rc4-password.xls"), password: "ete", fault: keyWrongPassword},
		{name: "RC4, none given", data: testFile("rc4-password.xls"), fault: keyEncrypted},
		{name: "CryptoAPI of 40 bits, default", data: testFile("cryptoapi-40-default.xls")},
		{name: "CryptoAPI of 128 bits, default", data: testFile("cryptoapi-128-default.xls")},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			sheets, fault := Open("list", test.data, Options{Password: test.password})
			if got := valueOf(fault).Key; got != test.fault {
				t.Fatalf("got the fault %q, want %q", got, test.fault)
			}
			if fault == nil && !slices.Equal(sheets[0].Rows[0].Cells, encryptedRow) {
				t.Errorf("got %+v\nwant %+v", sheets[0].Rows[0].Cells, encryptedRow)
			}
		})
	}
}
