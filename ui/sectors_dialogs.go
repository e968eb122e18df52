package ui

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"tournee/internal/care"
	"tournee/ui/internal/form"
)

// edit adds a sector that has no id.
func (s *sectorsScreen) edit(r sectorRow) {
	land := s.session.desk.SectorMap()
	before := land.Neighbours(r.ID)
	neighbours, nurses := before, r.nurses
	f := s.session.newForm(cmp.Or(r.Name, s.session.T("sectors.new")))
	f.Text("column.name", &r.Name).WithCheck(func() error {
		other := s.session.clinic().SectorNamed(r.Name)
		return cmp.Or(f.ErrorIf(care.Fold(r.Name) == "", "cell.empty"), f.ErrorIf(other != 0 && other != r.ID, "form.name_taken"),
			f.ErrorIf(strings.Contains(r.Name, ";"), "form.semicolon"))
	})
	form.MultiSelect(f, "table.nurses", &nurses, nurseOptions(s.session, ""))
	form.MultiSelect(f, "column.neighbours", &neighbours, sectorOptions(s.session, "", r.ID)).WithHint(s.session.T("hint.neighbours", "names", s.sectorNames(land.Touching(r.ID))))
	var id care.SectorID
	f.AfterConfirm = func() { s.list.Select(id) }
	f.Show("common.ok", func() bool {
		return s.session.do("command.sector", func(e *care.Edit) {
			id = e.PutSector(r.Sector)
			if !slices.Equal(before, slices.Sorted(slices.Values(neighbours))) {
				e.SetNeighbours(id, neighbours)
			}
			e.StaffSector(id, nurses)
		})
	})
}

func (s *sectorsScreen) merge() {
	var into care.SectorID
	merged := s.list.SelectedKeys()
	options := sectorOptions(s.session, "")
	if len(merged) == 1 {
		options = sectorOptions(s.session, "", merged...)
	}
	f := s.session.newForm(s.session.T("sectors.merging", "names", s.sectorNames(merged)))
	form.Dropdown(f, "sectors.into", &into, options).WithHint(s.session.T("hint.merge"))
	f.Show("common.ok", func() bool {
		return s.session.do("command.merge", func(e *care.Edit) { e.MergeSectors(into, merged...) })
	})
}

func importOutlines(s *session) {
	chooseFile(s, s.T("outline.import"), []string{".geojson", ".json"}, func(path string) {
		if moved, err := s.desk.ImportSectors(path); s.ok(err) {
			s.sayChanged(s.Count("outline.moved", moved))
		}
	})
}

func exportOutlines(s *session) {
	chooseFolder(s, s.T("outline.export"), func(folder string) {
		if path, err := s.desk.SaveSectors(filepath.Join(folder, s.T("table.sectors"))); s.ok(err) {
			s.status.say(s.T("status.saved", "path", path))
		}
	})
}
