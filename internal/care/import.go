package care

import (
	"cmp"
	"maps"
	"slices"
)

// Options says how a list is taken in.
type Options struct {
	// Date is the day of the rows that have none.
	Date Date
	// Adding keeps what earlier lists gave and this one lacks.
	Adding bool
	// Lenient takes homes without a position, since she can place them afterwards.
	Lenient bool
}

// importer is one list on its way in.
type importer struct {
	edit    *Edit
	options Options
	result  Result
	nurses  NurseDirectory
	// draws holds what was decided for each of the new kinds, by its folded name.
	draws map[string]bool
}

// Import takes a list into the clinic. Each record remembers what lists last said of it, so only what
// the list has changed since is applied, and her own edits stand. The same list twice changes nothing.
func (e *Edit) Import(list List, intake Options) Result {
	im := &importer{edit: e, options: intake, draws: map[string]bool{}}
	dates := list.Dates(intake.Date)
	if len(dates) == 0 {
		dates = []Date{intake.Date}
	}
	before := im.snapshot(dates)
	im.importSettings(list)
	im.meetKinds(list)
	im.importNurses(list.Nurses, dates)
	im.nurses = e.Clinic.NurseDirectory()
	for _, row := range list.Absences {
		if nurse := im.nurses.Only(row.Nurse); nurse != 0 {
			n := e.Clinic.Nurses[nurse]
			n.Absences = with(n.Absences, Absence{row.First, row.Last, im.nurses.Only(row.Cover)})
			e.PutNurse(n)
		}
	}
	im.result.Roster = im.importPatients(list.Roster, true)
	im.importRecurring(list.Roster)
	im.result.Visits = im.importPatients(list.Visits, false)
	for _, date := range list.Dates(intake.Date) {
		// A list of several days goes on for some time, and must not rewrite those that are behind.
		_, stored := e.Clinic.Days[date]
		if stored && e.Clinic.Over(date) && len(dates) > 1 && date != intake.Date {
			im.result.PastDays = append(im.result.PastDays, date)
		} else {
			im.importVisits(list.Visits, date)
		}
	}
	im.importSectors(list.Sectors)
	im.compare(before)
	im.keepKinds() // the outcome lists them apart from the differences
	return im.result
}

func (im *importer) importSettings(list List) {
	s := im.edit.Clinic.Settings
	if row := list.Clinic; row != nil {
		now := row.Settings
		now.Address = im.edit.Clinic.Geocoded(completed(now.Address, s.Address))
		// The usual settings count as said, so a first list that repeats them does not undo her changes.
		last := cmp.Or(s.LastImported, new(DefaultSettings()))
		s.LastImported, _ = settingsParts.merge(&s, last, now, row.Cells.filled, false)
	}
	s.ColumnMappings = ownCopy(s.ColumnMappings)
	maps.Copy(s.ColumnMappings, list.ColumnMappings)
	for _, kind := range list.Kinds {
		s = s.WithKind(kind.Name, &kind)
	}
	im.edit.PutSettings(s)
}

// completed gives an address what is known of it, if it names the same place and says less.
func completed(a, known Address) Address {
	agrees := func(given, old string) bool { return given == "" || Fold(given) == Fold(old) }
	if !agrees(a.Street, known.Street) || !agrees(a.City, known.City) || !agrees(a.PostalCode, known.PostalCode) {
		return a
	}
	if a.Street == "" && a.Located() && a.Position != known.Position {
		return a
	}
	if !a.Located() {
		a.Position = known.Position
		a.Match = known.Match
	}
	a.Street = cmp.Or(a.Street, known.Street)
	a.City = cmp.Or(a.City, known.City)
	a.PostalCode = cmp.Or(a.PostalCode, known.PostalCode)
	return a
}

func (im *importer) importNurses(rows []NurseRow, dates []Date) {
	if len(rows) == 0 {
		return
	}
	known := im.edit.Clinic.NurseDirectory()
	said := map[NurseID]*bool{}
	for _, row := range rows {
		n := im.edit.Clinic.Nurses[known.Only(row.No)]
		if namesake := im.edit.Clinic.Nurses[known.Only(row.Name)]; n.ID == 0 && (row.No == "" || namesake.No == "") {
			n = namesake
		}
		if _, taken := said[n.ID]; taken {
			n = Nurse{}
		}
		now := row.Nurse
		now.Sector, now.Hours, now.Home = im.ensureSector(row.SectorName), row.Shift(im.edit.Clinic.Settings.Hours), im.edit.Clinic.Geocoded(completed(now.Home, n.Home))
		if FoldNumber(now.No) == FoldNumber(n.No) || now.No == "" {
			now.No = cmp.Or(n.No, now.No)
		}
		now.Name = cmp.Or(now.Name, n.Name)
		n.LastImported, _ = nurseParts.merge(&n, n.LastImported, now, row.Cells.present, false)
		id := im.edit.PutNurse(n)
		said[id] = nil
		if row.Cells.filled(FieldWorking) {
			said[id] = &row.Working
		}
	}
	for _, date := range dates {
		if _, closed := im.edit.Clinic.closedBoard(date); !closed && (!im.edit.Clinic.Over(date) || len(dates) == 1) {
			im.edit.ChangeDay(date, func(day *Day) { im.markAttendance(day, said) })
		}
	}
}

// markAttendance takes the rows as the day's staff: a nurse whom only earlier lists name is off.
func (im *importer) markAttendance(day *Day, said map[NurseID]*bool) {
	for id, n := range im.edit.Clinic.Nurses {
		working, named := said[id]
		switch old, set := day.Attendance[id]; {
		case set && !old.Imported, !named && (n.LastImported == nil || im.options.Adding):
		case !named:
			day.Attendance[id] = Attendance{Imported: true}
		case working != nil:
			day.Attendance[id] = Attendance{Working: *working, Imported: true}
		default:
			delete(day.Attendance, id)
		}
	}
}

func (im *importer) ensureSector(name string) SectorID {
	if id := im.edit.Clinic.SectorNamed(name); id != 0 || Fold(name) == "" {
		return id
	}
	for _, s := range im.edit.Clinic.SectorList() {
		if slices.ContainsFunc(s.Aliases, func(alias string) bool { return Fold(alias) == Fold(name) }) {
			return s.ID
		}
	}
	return im.edit.PutSector(Sector{Name: name})
}

// importSectors makes two sectors neighbours if the row of either says so.
func (im *importer) importSectors(rows []SectorRow) {
	neighbours := map[SectorID][]SectorID{}
	for _, row := range rows {
		id := im.ensureSector(row.Name)
		for _, name := range row.Neighbours {
			if other := im.ensureSector(name); other != 0 {
				neighbours[id], neighbours[other] = append(neighbours[id], other), append(neighbours[other], id)
			}
		}
	}
	for _, row := range rows {
		if id := im.ensureSector(row.Name); row.Neighbours != nil {
			im.edit.LinkSectors(id, slices.Clip(neighbours[id]))
		}
	}
}
