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
	tooltip    *kit.Tooltip
	homes      map[care.PatientID]bool
	homeCount  *widget.RichText
	homeAction *kit.ButtonBar
	outlines   *outlineEditor
	homeBar    fyne.CanvasObject
}

func newSectorsScreen(s *session) screen {
	sc := &sectorsScreen{details: kit.NewPane(), tooltip: kit.NewTooltip(), homes: map[care.PatientID]bool{}, homeCount: kit.Wrapped(), homeAction: kit.NewButtonBar(s.lang)}
	sc.listScreen = newListScreen(s, kit.NewTable(s.lang, func(r sectorRow) care.SectorID { return r.ID },
		kit.Column[sectorRow]{Title: "column.sector", Share: 26, Cell: func(r sectorRow) kit.StyledText { return kit.Plain(r.Name) }},
		countColumn("table.patients", 13, func(r sectorRow) int { return r.patients }),
		countColumn("table.nurses", 15, func(r sectorRow) int { return len(r.nurses) }),
		minutesColumn(s.lang, "sectors.care", 15, func(r sectorRow) care.Minutes { return r.care }),
		minutesColumn(s.lang, "sectors.working", 19, func(r sectorRow) care.Minutes { return r.working }),
		kit.Column[sectorRow]{Title: "sectors.load", Share: 15, Cell: sc.load, Rank: func(r sectorRow) int { return int(100 * r.care / max(r.working, 1)) }}))
	sc.list.EmptyText, sc.list.OnOpen, sc.list.OnDelete = s.T("sectors.empty"), func() { sc.edit(sc.list.Selected()[0]) }, sc.remove
	sc.list.OnSelectionChanged = func() {
		sc.actions.Refresh()
		sc.details.Fill(sc.describe)
	}
	sc.actions.Add("sectors.add", theme.ContentAddIcon(), always, func() { sc.edit(sectorRow{}) })
	sc.actions.Add("common.change", theme.DocumentCreateIcon(), sc.list.HasOneSelected, sc.list.OnOpen)
	sc.actions.Add("sectors.merge", nil, func() bool { return sc.list.HasSelection() && len(sc.list.Rows()) > 1 }, sc.merge)
	sc.actions.Add("common.remove", theme.DeleteIcon(), sc.list.HasSelection, sc.remove)
	placed := func() bool { return s.clinic().Settings.Address.Located() }
	sc.actions.Add("outline.start", nil, func() bool { return sc.list.HasOneSelected() && placed() }, func() { sc.outlines.start(sc.list.Selected()[0].Sector) })
	sc.actions.Add("propose.title", nil, func() bool { return placed() && !s.isPlanning() }, func() { askHowManySectors(s, sc.adjustOutline) })
	sc.actions.Add("outline.import", nil, placed, func() { importOutlines(s) })
	sc.actions.Add("outline.export", nil, func() bool { return len(s.desk.SectorMap().Areas) > 0 }, func() { exportOutlines(s) })
	left := container.NewVSplit(container.NewBorder(nil, kit.Wrapped(kit.Caption(s.T("sectors.week"))), nil, nil, sc.list.Content), sc.details.Content)
	left.Offset = 0.6
	sc.arrange(container.NewStack(kit.HSplit(left, sc.newMap(), 0.48), sc.tooltip))
	return sc
}

func (s *sectorsScreen) newMap() fyne.CanvasObject {
	s.chart = mapview.New(new(scene.Scene), mapLook(s.session))
	s.chart.OnSelect = func(at care.Selection) {
		if s.homes[at.Patient] {
			delete(s.homes, at.Patient)
		} else if at.Patient != 0 {
			s.homes[at.Patient] = true
		}
		s.showHomes()
	}
	s.chart.OnHover = func(at care.Selection, where fyne.Position) {
		p := s.session.clinic().Patients[at.Patient]
		s.tooltip.ShowAt([]kit.StyledText{kit.Strong(p.Label()), kit.Plain(p.Home.String()), kit.Quiet(s.session.clinic().Sectors[p.Sector].Name)}, where)
	}
	box := func(patients []care.PatientID) {
		for _, id := range patients {
			s.homes[id] = true
		}
		s.showHomes()
	}
	pan := widget.NewCheck(s.session.T("sectors.pan"), func(panning bool) {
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
	s.homeAction.Add("sectors.assign", nil, some, func() { chooseSector(s.session, slices.Collect(maps.Keys(s.homes)), letGo) })
	s.homeAction.Add("sectors.let_go", nil, some, letGo)
	s.homeBar = container.NewBorder(nil, nil, nil, s.homeAction.Content, s.homeCount)
	s.outlines = newOutlineEditor(s.session, s.chart, s.hideHomeBar, s.showHomeBar)
	return container.NewBorder(kit.OnPanel(kit.Padded(3, 4, container.NewStack(s.homeBar, s.outlines.bar))), pan, nil, nil, withZoom(s.chart))
}

// hideHomeBar makes way for the bar of the outline editor.
func (s *sectorsScreen) hideHomeBar() {
	s.homeBar.Hide()
	s.content.Refresh()
}

func (s *sectorsScreen) showHomeBar() {
	s.homeBar.Show()
	s.showHomes()
	s.content.Refresh()
}

// adjustOutline selects a sector and starts to reshape it.
func (s *sectorsScreen) adjustOutline(sector care.Sector) {
	s.list.Select(sector.ID)
	s.outlines.start(sector)
}

func (s *sectorsScreen) showHomes() {
	s.chart.Set(scene.Sectors(s.session.clinic(), s.session.desk.SectorMap(), s.homes), mapLook(s.session))
	s.homeAction.Refresh()
	if len(s.homes) > 0 {
		kit.SetText(s.homeCount, kit.Strong(s.session.Count("patients.chosen", len(s.homes))))
	} else {
		kit.SetText(s.homeCount, kit.Quiet(s.session.T("sectors.pick")))
	}
}

func (s *sectorsScreen) refresh() {
	c := s.session.clinic()
	land := s.session.desk.SectorMap()
	workload := c.Workload(s.session.desk.Date(), land)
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
	s.outlines.end()
	maps.DeleteFunc(s.homes, func(id care.PatientID, _ bool) bool { return c.Patients[id].ID == 0 })
	s.showHomes()
}

func (s *sectorsScreen) load(r sectorRow) kit.StyledText {
	switch {
	case r.care == 0:
		return kit.StyledText{}
	case r.working == 0:
		return kit.Caution(s.session.T("sectors.no_nurse"))
	}
	text := s.session.T("sectors.percent", "number", s.session.lang.Number(100*float64(r.care)/float64(r.working), 0))
	if r.care > r.working {
		return kit.Caution(text)
	}
	return kit.Plain(text)
}

func (s *sectorsScreen) sectorNames(ids []care.SectorID) string {
	names := make([]string, len(ids))
	for i, id := range ids {
		names[i] = s.session.clinic().Sectors[id].Name
	}
	return cmp.Or(strings.Join(names, ", "), s.session.T("sectors.none"))
}

func (s *sectorsScreen) describe() {
	if !s.list.HasOneSelected() {
		s.details.Add(kit.Wrapped(kit.Quiet(s.session.T("sectors.hint"))))
		return
	}
	r := s.list.Selected()[0]
	names := make([]string, len(r.nurses))
	for i, id := range r.nurses {
		names[i] = s.session.clinic().Nurses[id].Label()
	}
	s.details.AddSection(r.Name)
	s.details.Add(kit.Wrapped(kit.Strong(s.session.T("table.nurses")), kit.Plain(cmp.Or(strings.Join(names, ", "), s.session.T("form.none")))),
		kit.Wrapped(kit.Strong(s.session.T("column.neighbours")), kit.Plain(s.sectorNames(s.session.desk.SectorMap().Neighbours(r.ID)))))
}

func (s *sectorsScreen) remove() {
	ids := s.list.SelectedKeys()
	s.session.do("command.remove_sector", func(e *care.Edit) { e.MergeSectors(0, ids...) })
}
