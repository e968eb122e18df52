package desk_test

import (
	"os"
	"path/filepath"
	"testing"

	"tournee/internal/desk"
	"tournee/internal/fixture"
	"tournee/internal/i18n"
)

func TestABlankWorkbookNeverReplacesAFile(t *testing.T) {
	const content = "the user's work"
	path := filepath.Join(t.TempDir(), "clinic.xlsx")
	fixture.OK(t, os.WriteFile(path, []byte(content), 0o600))

	saved := fixture.Must(desk.SaveBlank(path, i18n.English))

	if got, want := filepath.Base(saved), "clinic (2).xlsx"; got != want {
		t.Errorf("saved as %q; want %q", got, want)
	}
	if got := string(fixture.Must(os.ReadFile(path))); got != content {
		t.Errorf("the first file holds %.40q; want %q", got, content)
	}
}
