package lab_test

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"tournee/internal/fixture"
	"tournee/internal/lab"
)

const solomonFile = "T1\r\n\r\n" +
	"VEHICLE\r\nNUMBER CAPACITY\r\n 2 10\r\n" +
	"CUSTOMER\r\nCUST NO. XCOORD.\r\n" +
	" 0 0 0 0 0 99 0\r\n" +
	" 1 1 1 6 5 9 2\r\n" +
	" 2 3 4 6 0 99 2\r\n"

func TestASolomonFileIsAProblemInTenths(t *testing.T) {
	p := fixture.Must(lab.ReadProblem(strings.NewReader(solomonFile)))
	// The capacity takes two vehicles, which drive 2 × 1.4 and 2 × 5.
	if cost := exactCost(t, p); cost != 128 {
		t.Errorf("cost %d, want 128", cost)
	}
}

func TestAnErrorInASolomonFileNamesItsLine(t *testing.T) {
	faulty := strings.Replace(solomonFile, "3 4", "3 x", 1)
	_, err := lab.ReadProblem(strings.NewReader(faulty))
	if err == nil || !strings.Contains(err.Error(), "line 10") {
		t.Errorf("got %v, want an error at line 10", err)
	}
}

func TestPublishedFilesAreReadWhole(t *testing.T) {
	for _, path := range fixture.Data(t, "public/[hs]o*/*_1.txt") {
		data := fixture.Must(os.ReadFile(path))
		file := fixture.Must(lab.ReadSolomon(bytes.NewReader(data)))
		if customers := len(file.Customers) - 1; customers%200 != 0 {
			t.Errorf("%s has %d customers, want a multiple of 200", path, customers)
		}
	}
}
