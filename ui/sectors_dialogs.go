package ui

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"tournee/internal/care"
	"tournee/ui/internal/form"
)

// edit lets the user change a sector's name, nurses and neighbours. A sector without an ID is added.
func (s *sectorsScreen) edit(row sectorRow) {
	sector := row.Sector
	nurses := row.nurses
	sectorMap := s.session.desk.SectorMap()
	oldNeighbours := sectorMap.Neighbours(sector.ID)
	neighbours := oldNeighbours

	f := s.session.newForm(cmp.Or(sector.Name, s.session.T("sectors.new")))
	f.Text("column.name", &sector.Name).WithCheck(func() error { return s.checkName(f, sector) })
	form.MultiSelect(f, "table.nurses", &nurses, nurseOptions(s.session, ""))
	form.MultiSelect(f, "column.neighbours", &neighbours, sectorOptions(s.session, "", sector.ID)).
		WithHint(s.session.T("hint.neighbours", "names", s.sectorNames(sectorMap.Touching(sector.ID))))

	var id care.SectorID
	save := func(e *care.Edit) {
		id = e.PutSector(sector)
		if !slices.Equal(oldNeighbours, slices.Sorted(slices.Values(neighbours))) {
			e.SetNeighbours(id, neighbours)
		}
		e.StaffSector(id, nurses)
	}
	f.AfterConfirm = func() { s.list.Select(id) }
	f.Show("common.ok", func() bool { return s.session.do("command.sector", save) })
}

func (s *sectorsScreen) checkName(f *form.Form, sector care.Sector) error {
	namesake := s.session.clinic().SectorNamed(sector.Name)
	return cmp.Or(
		f.ErrorIf(care.Fold(sector.Name) == "", "cell.empty"),
		f.ErrorIf(namesake != 0 && namesake != sector.ID, "form.name_taken"),
		f.ErrorIf(strings.Contains(sector.Name, ";"), "form.semicolon"))
}

// mergeSelected asks which sector the selected ones go into. That may be one of them, if there are several.
func (s *sectorsScreen) mergeSelected() {
	merged := s.list.SelectedKeys()
	var excluded []care.SectorID
	if len(merged) == 1 {
		excluded = merged
	}

	var into care.SectorID
	f := s.session.newForm(s.session.T("sectors.merging", "names", s.sectorNames(merged)))
	form.Dropdown(f, "sectors.into", &into, sectorOptions(s.session, "", excluded...)).
		WithHint(s.session.T("hint.merge"))
	f.Show("common.ok", func() bool {
		return s.session.do("command.merge", func(e *care.Edit) { e.MergeSectors(into, merged...) })
	})
}

func importOutlines(s *session) {
	chooseFile(s, s.T("outline.import"), []string{".geojson", ".json"}, func(path string) {
		moved, err := s.desk.ImportSectors(path)
		if s.ok(err) {
			s.sayChanged(s.Count("outline.moved", moved))
		}
	})
}

func exportOutlines(s *session) {
	chooseFolder(s, s.T("outline.export"), func(folder string) {
		path, err := s.desk.SaveSectors(filepath.Join(folder, s.T("table.sectors")))
		if s.ok(err) {
			s.status.say(s.T("status.saved", "path", path))
		}
	})
}
