package care

import (
	"cmp"
	"maps"
	"slices"
)

// Intake says how a list is taken in.
type Intake struct {
	// Date is the day of the rows that have none.
	Date Date
	// Adding keeps what earlier lists gave and this one lacks.
	Adding bool
	// Lenient takes homes without a position, since she can place them afterwards.
	Lenient bool
}

// importing is one list on its way in.
type importing struct {
	*Edit
	Intake
	Outcome
	nurses Directory
	// draws holds what was decided for each of the new kinds, by its folded name.
	draws map[string]bool
}

// Import takes a list into the clinic. Each record remembers what lists last said of it, so only what
// the list has changed since is applied, and her own edits stand. The same list twice changes nothing.
func (e *Edit) Import(list List, intake Intake) Outcome {
	im := &importing{Edit: e, Intake: intake, draws: map[string]bool{}}
	dates := list.Dates(intake.Date)
	if len(dates) == 0 {
		dates = []Date{intake.Date}
	}
	before := im.snapshot(dates)
	im.importSettings(list)
	im.meetKinds(list)
	im.importNurses(list.Nurses, dates)
	im.nurses = e.Directory()
	for _, row := range list.Absences {
		if nurse := im.nurses.only(row.Nurse); nurse != 0 {
			n := e.Nurses[nurse]
			n.Absences = with(n.Absences, Absence{row.First, row.Last, im.nurses.only(row.Cover)})
			e.PutNurse(n)
		}
	}
	im.Standing = im.importPatients(list.Standing, true)
	im.importRecurring(list.Standing)
	im.Visits = im.importPatients(list.Visits, false)
	for _, date := range list.Dates(intake.Date) {
		// A list of several days goes on for some time, and must not rewrite those that are behind.
		_, stored := e.Days[date]
		if stored && e.Over(date) && len(dates) > 1 && date != intake.Date {
			im.PastDays = append(im.PastDays, date)
		} else {
			im.importVisits(list.Visits, date)
		}
	}
	im.importSectors(list.Sectors)
	im.compare(before)
	im.keepKinds() // the outcome lists them apart from the differences
	return im.Outcome
}

func (im *importing) importSettings(list List) {
	s := im.Settings
	if row := list.Clinic; row != nil {
		now := row.Settings
		now.Address = im.Located(completed(now.Address, s.Address))
		// The usual settings count as said, so a first list that repeats them does not undo her changes.
		last := cmp.Or(s.Listed, new(DefaultSettings()))
		s.Listed, _ = settingsParts.merge(&s, last, now, row.Cells.filled, false)
	}
	s.Layouts = ownCopy(s.Layouts)
	maps.Copy(s.Layouts, list.Layouts)
	for _, kind := range list.Kinds {
		s = s.WithKind(kind.Name, &kind)
	}
	im.PutSettings(s)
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

func (im *importing) importNurses(rows []NurseRow, dates []Date) {
	if len(rows) == 0 {
		return
	}
	known := im.Directory()
	said := map[NurseID]*bool{}
	for _, row := range rows {
		n := im.Nurses[known.only(row.No)]
		if namesake := im.Nurses[known.only(row.Name)]; n.ID == 0 && (row.No == "" || namesake.No == "") {
			n = namesake
		}
		if _, taken := said[n.ID]; taken {
			n = Nurse{}
		}
		now := row.Nurse
		now.Sector, now.Hours, now.Home = im.sectorNamed(row.SectorName), row.Shift(im.Settings.Hours), im.Located(completed(now.Home, n.Home))
		if foldNumber(now.No) == foldNumber(n.No) || now.No == "" {
			now.No = cmp.Or(n.No, now.No)
		}
		now.Name = cmp.Or(now.Name, n.Name)
		n.Listed, _ = nurseParts.merge(&n, n.Listed, now, row.Cells.present, false)
		id := im.PutNurse(n)
		said[id] = nil
		if row.Cells.filled(FieldWorking) {
			said[id] = &row.Working
		}
	}
	for _, date := range dates {
		if _, closed := im.closedBoard(date); !closed && (!im.Over(date) || len(dates) == 1) {
			im.changeDay(date, func(day *Day) { im.markAttendance(day, said) })
		}
	}
}

// markAttendance takes the rows as the day's staff: a nurse whom only earlier lists name is off.
func (im *importing) markAttendance(day *Day, said map[NurseID]*bool) {
	for id, n := range im.Nurses {
		working, named := said[id]
		switch old, set := day.Attendance[id]; {
		case set && !old.Listed, !named && (n.Listed == nil || im.Adding):
		case !named:
			day.Attendance[id] = Attendance{Listed: true}
		case working != nil:
			day.Attendance[id] = Attendance{Working: *working, Listed: true}
		default:
			delete(day.Attendance, id)
		}
	}
}

func (im *importing) sectorNamed(name string) SectorID {
	if id := im.SectorNamed(name); id != 0 || Fold(name) == "" {
		return id
	}
	for _, s := range im.SectorList() {
		if slices.ContainsFunc(s.Aliases, func(alias string) bool { return Fold(alias) == Fold(name) }) {
			return s.ID
		}
	}
	return im.PutSector(Sector{Name: name})
}

// importSectors makes two sectors neighbours if the row of either says so.
func (im *importing) importSectors(rows []SectorRow) {
	neighbours := map[SectorID][]SectorID{}
	for _, row := range rows {
		id := im.sectorNamed(row.Name)
		for _, name := range row.Neighbours {
			if other := im.sectorNamed(name); other != 0 {
				neighbours[id], neighbours[other] = append(neighbours[id], other), append(neighbours[other], id)
			}
		}
	}
	for _, row := range rows {
		if id := im.sectorNamed(row.Name); row.Neighbours != nil {
			im.linkSectors(id, slices.Clip(neighbours[id]))
		}
	}
}
