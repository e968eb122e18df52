package ui

import (
	"cmp"
	"maps"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/mapview"
	"tournee/ui/internal/kit"
)

// sectorRow is a sector with its workload for a week.
type sectorRow struct {
	care.Sector
	patientCount int
	nurses       []care.NurseID
	careTime     care.Minutes
	// workingTime counts the regular nurses only, not those on call.
	workingTime care.Minutes
}

// sectorsScreen lists the sectors beside a map, on which the user selects homes and draws outlines.
type sectorsScreen struct {
	listScreen[care.SectorID, sectorRow]
	details kit.Pane

	chart    *mapview.Map
	tooltip  *kit.Tooltip
	outlines *outlineEditor

	selectedHomes map[care.PatientID]bool
	// homeBar holds homeCount and homeActions.
	homeBar     fyne.CanvasObject
	homeCount   *widget.RichText
	homeActions *kit.ButtonBar
}

func newSectorsScreen(s *session) screen {
	sc := &sectorsScreen{
		listScreen:    newListScreen(s, newSectorTable(s)),
		details:       kit.NewPane(),
		tooltip:       kit.NewTooltip(),
		selectedHomes: map[care.PatientID]bool{},
		homeCount:     kit.Wrapped(),
		homeActions:   kit.NewButtonBar(s.lang),
	}
	sc.list.EmptyText = s.T("sectors.empty")
	sc.list.OnOpen = sc.editSelected
	sc.list.OnDelete = sc.removeSelected
	sc.list.OnSelectionChanged = func() {
		sc.actions.Refresh()
		sc.details.Fill(sc.addDetails)
	}
	sc.addListActions()
	sc.addOutlineActions()

	list := container.NewBorder(nil, kit.Wrapped(kit.Caption(s.T("sectors.week"))), nil, nil, sc.list.Content)
	left := container.NewVSplit(list, sc.details.Content)
	left.Offset = 0.6
	sc.arrange(container.NewStack(kit.HSplit(left, sc.newMapPanel(), 0.48), sc.tooltip))
	return sc
}

func newSectorTable(s *session) *kit.Table[care.SectorID, sectorRow] {
	load := kit.Column[sectorRow]{
		Title: "sectors.load",
		Share: 15,
		Cell:  func(r sectorRow) kit.StyledText { return sectorLoadCell(s, r) },
		Rank:  func(r sectorRow) int { return int(100 * r.careTime / max(r.workingTime, 1)) },
	}
	return kit.NewTable(s.lang, func(r sectorRow) care.SectorID { return r.ID },
		plainColumn("column.sector", 26, func(r sectorRow) string { return r.Name }),
		countColumn("table.patients", 13, func(r sectorRow) int { return r.patientCount }),
		countColumn("table.nurses", 15, func(r sectorRow) int { return len(r.nurses) }),
		minutesColumn(s.lang, "sectors.care", 15, func(r sectorRow) care.Minutes { return r.careTime }),
		minutesColumn(s.lang, "sectors.working", 19, func(r sectorRow) care.Minutes { return r.workingTime }),
		load)
}

// sectorLoadCell gives a sector's care as a percentage of its nurses' working time.
func sectorLoadCell(s *session, r sectorRow) kit.StyledText {
	switch {
	case r.careTime == 0:
		return kit.StyledText{}
	case r.workingTime == 0:
		return kit.Caution(s.T("sectors.no_nurse"))
	}

	percent := 100 * float64(r.careTime) / float64(r.workingTime)
	text := s.T("sectors.percent", "number", s.lang.Number(percent, 0))
	if r.careTime > r.workingTime {
		return kit.Caution(text)
	}
	return kit.Plain(text)
}

func (s *sectorsScreen) addListActions() {
	canMerge := func() bool { return s.list.HasSelection() && len(s.list.Rows()) > 1 }

	s.actions.Add("sectors.add", theme.ContentAddIcon(), always, func() { s.edit(sectorRow{}) })
	s.actions.Add("common.change", theme.DocumentCreateIcon(), s.list.HasOneSelected, s.editSelected)
	s.actions.Add("sectors.merge", nil, canMerge, s.mergeSelected)
	s.actions.Add("common.remove", theme.DeleteIcon(), s.list.HasSelection, s.removeSelected)
}

func (s *sectorsScreen) addOutlineActions() {
	clinicLocated := func() bool { return s.session.clinic().Settings.Address.Located() }
	canDraw := func() bool { return s.list.HasOneSelected() && clinicLocated() }
	canPropose := func() bool { return clinicLocated() && !s.session.isPlanning() }
	hasOutlines := func() bool { return len(s.session.desk.SectorMap().Areas) > 0 }

	s.actions.Add("outline.start", nil, canDraw, func() { s.outlines.start(s.list.Selected()[0].Sector) })
	s.actions.Add("propose.title", nil, canPropose, func() { askHowManySectors(s.session, s.adjustOutline) })
	s.actions.Add("outline.import", nil, clinicLocated, func() { importOutlines(s.session) })
	s.actions.Add("outline.export", nil, hasOutlines, func() { exportOutlines(s.session) })
}

func (s *sectorsScreen) refresh() {
	s.list.SetRows(s.rows())
	s.outlines.end()

	patients := s.session.clinic().Patients
	isGone := func(id care.PatientID, _ bool) bool { return patients[id].ID == 0 }
	maps.DeleteFunc(s.selectedHomes, isGone)
	s.showHomes()
}

// rows adds up the patients and the nurses of each sector.
func (s *sectorsScreen) rows() []sectorRow {
	clinic := s.session.clinic()
	sectorMap := s.session.desk.SectorMap()
	workload := clinic.Workload(s.session.desk.Date(), sectorMap)

	totals := map[care.SectorID]sectorRow{}
	for id, patient := range clinic.Patients {
		sector := sectorMap.SectorOf(patient)
		row := totals[sector]
		row.patientCount++
		row.careTime += workload.Care[id]
		totals[sector] = row
	}
	for _, nurse := range clinic.NurseList() {
		row := totals[nurse.Sector]
		row.nurses = append(row.nurses, nurse.ID)
		if !nurse.OnCall {
			row.workingTime += workload.Working[nurse.ID]
		}
		totals[nurse.Sector] = row
	}

	var rows []sectorRow
	for _, sector := range clinic.SectorList() {
		row := totals[sector.ID]
		row.Sector = sector
		rows = append(rows, row)
	}
	return rows
}

// addDetails lists the nurses and the neighbours of the selected sector.
func (s *sectorsScreen) addDetails() {
	if !s.list.HasOneSelected() {
		s.details.Add(kit.Wrapped(kit.Quiet(s.session.T("sectors.hint"))))
		return
	}

	row := s.list.Selected()[0]
	nurses := make([]care.Nurse, len(row.nurses))
	for i, id := range row.nurses {
		nurses[i] = s.session.clinic().Nurses[id]
	}
	nurseNames := cmp.Or(nurseLabels(nurses), s.session.T("form.none"))
	neighbourNames := s.sectorNames(s.session.desk.SectorMap().Neighbours(row.ID))

	s.details.AddSection(row.Name)
	s.details.Add(
		kit.Wrapped(kit.Strong(s.session.T("table.nurses")), kit.Plain(nurseNames)),
		kit.Wrapped(kit.Strong(s.session.T("column.neighbours")), kit.Plain(neighbourNames)))
}

func (s *sectorsScreen) sectorNames(ids []care.SectorID) string {
	names := make([]string, len(ids))
	for i, id := range ids {
		names[i] = s.session.clinic().Sectors[id].Name
	}
	return cmp.Or(strings.Join(names, ", "), s.session.T("sectors.none"))
}

func (s *sectorsScreen) editSelected() { s.edit(s.list.Selected()[0]) }

// removeSelected removes sectors by merging them into none.
func (s *sectorsScreen) removeSelected() {
	ids := s.list.SelectedKeys()
	s.session.do("command.remove_sector", func(e *care.Edit) { e.MergeSectors(0, ids...) })
}

// adjustOutline selects a sector and starts to reshape it.
func (s *sectorsScreen) adjustOutline(sector care.Sector) {
	s.list.Select(sector.ID)
	s.outlines.start(sector)
}
