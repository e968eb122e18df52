package ui

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/scene"
	"tournee/mapview"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// sectorRow is a sector, and its care against its regular nurses' hours.
type sectorRow struct {
	care.Sector
	patients      int
	nurses        []care.NurseID
	care, working care.Minutes
}

// sectorsScreen lists the sectors beside a map, on which she picks homes.
type sectorsScreen struct {
	listScreen[care.SectorID, sectorRow]
	details    kit.Pane
	chart      *mapview.Map
	tip        *kit.Tooltip
	homes      map[care.PatientID]bool
	homeCount  *widget.RichText
	homeAction *kit.ButtonBar
	outlining  *outlining
	homeBar    fyne.CanvasObject
}

func newSectorsScreen(w *window) screen {
	s := &sectorsScreen{details: kit.NewPane(), tip: kit.NewTooltip(), homes: map[care.PatientID]bool{}, homeCount: kit.Wrapped(), homeAction: kit.NewButtonBar(w.Language)}
	s.listScreen = newListScreen(w, kit.NewTable(w.Language, func(r sectorRow) care.SectorID { return r.ID },
		kit.Column[sectorRow]{Title: "column.sector", Share: 26, Cell: func(r sectorRow) kit.StyledText { return kit.Plain(r.Name) }},
		countColumn("table.patients", 13, func(r sectorRow) int { return r.patients }),
		countColumn("table.nurses", 15, func(r sectorRow) int { return len(r.nurses) }),
		minutesColumn(w.Language, "sectors.care", 15, func(r sectorRow) care.Minutes { return r.care }),
		minutesColumn(w.Language, "sectors.working", 19, func(r sectorRow) care.Minutes { return r.working }),
		kit.Column[sectorRow]{Title: "sectors.load", Share: 15, Cell: s.load, Rank: func(r sectorRow) int { return int(100 * r.care / max(r.working, 1)) }}))
	s.list.EmptyText, s.list.OnOpen, s.list.OnDelete = w.T("sectors.empty"), func() { s.edit(s.list.Selected()[0]) }, s.remove
	s.list.OnSelectionChanged = func() {
		s.actions.Refresh()
		s.details.Fill(s.describe)
	}
	s.actions.Add("sectors.add", theme.ContentAddIcon(), always, func() { s.edit(sectorRow{}) })
	s.actions.Add("common.change", theme.DocumentCreateIcon(), s.list.HasOneSelected, s.list.OnOpen)
	s.actions.Add("sectors.merge", nil, func() bool { return s.list.HasSelection() && len(s.list.Rows()) > 1 }, s.merge)
	s.actions.Add("common.remove", theme.DeleteIcon(), s.list.HasSelection, s.remove)
	placed := func() bool { return s.clinic().Settings.Address.Located() }
	s.actions.Add("outline.start", nil, func() bool { return s.list.HasOneSelected() && placed() }, func() { s.outlining.start(s.list.Selected()[0].Sector) })
	s.actions.Add("propose.title", nil, func() bool { return placed() && !s.isPlanning() }, s.askHowManySectors)
	s.actions.Add("outline.import", nil, placed, s.importOutlines)
	s.actions.Add("outline.export", nil, func() bool { return len(s.desk.SectorMap().Areas) > 0 }, s.exportOutlines)
	left := container.NewVSplit(container.NewBorder(nil, kit.Wrapped(kit.Caption(w.T("sectors.week"))), nil, nil, s.list.Content), s.details.Content)
	left.Offset = 0.6
	s.arrange(container.NewStack(kit.HSplit(left, s.newMap(), 0.48), s.tip))
	return s
}

func (s *sectorsScreen) newMap() fyne.CanvasObject {
	s.chart = mapview.New(new(scene.Scene), s.look())
	s.chart.OnSelect = func(at care.Selection) {
		if s.homes[at.Patient] {
			delete(s.homes, at.Patient)
		} else if at.Patient != 0 {
			s.homes[at.Patient] = true
		}
		s.showHomes()
	}
	s.chart.OnHover = func(at care.Selection, where fyne.Position) {
		p := s.clinic().Patients[at.Patient]
		s.tip.ShowAt([]kit.StyledText{kit.Strong(p.Label()), kit.Plain(p.Home.String()), kit.Quiet(s.clinic().Sectors[p.Sector].Name)}, where)
	}
	box := func(patients []care.PatientID) {
		for _, id := range patients {
			s.homes[id] = true
		}
		s.showHomes()
	}
	pan := widget.NewCheck(s.T("sectors.pan"), func(panning bool) {
		s.chart.OnBoxSelect = box
		if panning {
			s.chart.OnBoxSelect = nil
		}
	})
	s.chart.OnBoxSelect = box
	some := func() bool { return len(s.homes) > 0 }
	letGo := func() {
		clear(s.homes)
		s.showHomes()
	}
	s.homeAction.Add("sectors.assign", nil, some, func() { s.chooseSector(slices.Collect(maps.Keys(s.homes)), letGo) })
	s.homeAction.Add("sectors.let_go", nil, some, letGo)
	s.homeBar, s.outlining = container.NewBorder(nil, nil, nil, s.homeAction.Content, s.homeCount), newOutlining(s)
	return container.NewBorder(kit.OnPanel(kit.Padded(3, 4, container.NewStack(s.homeBar, s.outlining.bar))), pan, nil, nil, withZoom(s.chart))
}

func (s *sectorsScreen) look() scene.Look {
	return scene.Look{Palette: kit.Palette(), Language: s.Language}
}

func (s *sectorsScreen) showHomes() {
	s.chart.Set(scene.Sectors(s.clinic(), s.desk.SectorMap(), s.homes), s.look())
	s.homeAction.Refresh()
	if len(s.homes) > 0 {
		kit.SetText(s.homeCount, kit.Strong(s.Count("patients.chosen", len(s.homes))))
	} else {
		kit.SetText(s.homeCount, kit.Quiet(s.T("sectors.pick")))
	}
}

func (s *sectorsScreen) refresh() {
	c := s.clinic()
	land := s.desk.SectorMap()
	workload := c.Workload(s.desk.Date(), land)
	rows := map[care.SectorID]sectorRow{}
	for id, p := range c.Patients {
		sector := land.SectorOf(p)
		r := rows[sector]
		r.patients = r.patients + 1
		r.care = r.care + workload.Care[id]
		rows[sector] = r
	}
	for _, n := range c.NurseList() {
		r := rows[n.Sector]
		r.nurses = append(r.nurses, n.ID)
		if !n.OnCall {
			r.working += workload.Working[n.ID]
		}
		rows[n.Sector] = r
	}
	var list []sectorRow
	for _, sector := range c.SectorList() {
		r := rows[sector.ID]
		r.Sector = sector
		list = append(list, r)
	}
	s.list.SetRows(list)
	s.outlining.end()
	maps.DeleteFunc(s.homes, func(id care.PatientID, _ bool) bool { return c.Patients[id].ID == 0 })
	s.showHomes()
}

func (s *sectorsScreen) load(r sectorRow) kit.StyledText {
	switch {
	case r.care == 0:
		return kit.StyledText{}
	case r.working == 0:
		return kit.Caution(s.T("sectors.no_nurse"))
	}
	text := s.T("sectors.percent", "number", s.Number(100*float64(r.care)/float64(r.working), 0))
	if r.care > r.working {
		return kit.Caution(text)
	}
	return kit.Plain(text)
}

func (s *sectorsScreen) sectorNames(ids []care.SectorID) string {
	names := make([]string, len(ids))
	for i, id := range ids {
		names[i] = s.clinic().Sectors[id].Name
	}
	return cmp.Or(strings.Join(names, ", "), s.T("sectors.none"))
}

func (s *sectorsScreen) describe() {
	if !s.list.HasOneSelected() {
		s.details.Add(kit.Wrapped(kit.Quiet(s.T("sectors.hint"))))
		return
	}
	r := s.list.Selected()[0]
	names := make([]string, len(r.nurses))
	for i, id := range r.nurses {
		names[i] = s.clinic().Nurses[id].Label()
	}
	s.details.AddSection(r.Name)
	s.details.Add(kit.Wrapped(kit.Strong(s.T("table.nurses")), kit.Plain(cmp.Or(strings.Join(names, ", "), s.T("form.none")))),
		kit.Wrapped(kit.Strong(s.T("column.neighbours")), kit.Plain(s.sectorNames(s.desk.SectorMap().Neighbours(r.ID)))))
}

// edit adds a sector that has no id.
func (s *sectorsScreen) edit(r sectorRow) {
	land := s.desk.SectorMap()
	before := land.Neighbours(r.ID)
	neighbours, nurses := before, r.nurses
	f := s.newForm(cmp.Or(r.Name, s.T("sectors.new")))
	f.Text("column.name", &r.Name).WithCheck(func() error {
		other := s.clinic().SectorNamed(r.Name)
		return cmp.Or(f.ErrorIf(care.Fold(r.Name) == "", "cell.empty"), f.ErrorIf(other != 0 && other != r.ID, "form.name_taken"),
			f.ErrorIf(strings.Contains(r.Name, ";"), "form.semicolon"))
	})
	form.MultiSelect(f, "table.nurses", &nurses, s.nurseOptions(""))
	form.MultiSelect(f, "column.neighbours", &neighbours, s.sectorOptions("", r.ID)).WithHint(s.T("hint.neighbours", "names", s.sectorNames(land.Touching(r.ID))))
	var id care.SectorID
	f.AfterConfirm = func() { s.list.Select(id) }
	f.Show("common.ok", func() bool {
		return s.do("command.sector", func(e *care.Edit) {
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
	options := s.sectorOptions("")
	if len(merged) == 1 {
		options = s.sectorOptions("", merged...)
	}
	f := s.newForm(s.T("sectors.merging", "names", s.sectorNames(merged)))
	form.Dropdown(f, "sectors.into", &into, options).WithHint(s.T("hint.merge"))
	f.Show("common.ok", func() bool { return s.do("command.merge", func(e *care.Edit) { e.MergeSectors(into, merged...) }) })
}

func (s *sectorsScreen) remove() {
	ids := s.list.SelectedKeys()
	s.do("command.remove_sector", func(e *care.Edit) { e.MergeSectors(0, ids...) })
}
