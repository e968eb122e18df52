package spool_test

import (
	"os"
	"path/filepath"
	"testing"

	"tournee/internal/fixture"
	"tournee/internal/spool"
)

// printSheets puts a PDF in a spool, and gives its path.
func printSheets(t *testing.T, s *spool.Spool) string {
	path := filepath.Join(fixture.Must(s.NewFolder()), "sheets.pdf")
	fixture.OK(t, os.WriteFile(path, []byte("patients"), 0o600))
	return path
}

func TestASecondProgramLeavesTheFirstOnesSheets(t *testing.T) {
	root := t.TempDir()
	first := spool.New(root)
	second := spool.New(root)
	firstPDF := printSheets(t, first)
	secondPDF := printSheets(t, second)

	fixture.OK(t, second.Clear())

	if _, err := os.Stat(firstPDF); err != nil {
		t.Errorf("the first program's PDF gives %v; want it kept", err)
	}
	if _, err := os.Stat(secondPDF); err == nil {
		t.Error("the second program's PDF is still there; want it removed")
	}
	fixture.OK(t, first.Clear())
	if left := fixture.Must(os.ReadDir(root)); len(left) > 0 {
		t.Errorf("%v is left; want nothing", left)
	}
}

func TestWhatAnEndedProgramLeftIsRemoved(t *testing.T) {
	root := t.TempDir()
	for _, name := range []string{"123/456/sheets.pdf", "123.lock", "160000/sheets.pdf"} {
		path := filepath.Join(root, name)
		fixture.OK(t, os.MkdirAll(filepath.Dir(path), 0o700))
		fixture.OK(t, os.WriteFile(path, nil, 0o600))
	}

	fixture.OK(t, spool.New(root).Clear())

	if left := fixture.Must(os.ReadDir(root)); len(left) > 0 {
		t.Errorf("%v is left; want nothing", left)
	}
}
