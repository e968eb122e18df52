package importer

import (
	"cmp"
	"maps"
	"slices"

	"tournee/internal/care"
	"tournee/internal/collections"
)

// Options says how a list is taken in.
type Options struct {
	// Date is the day of the rows that have none.
	Date care.Date
	// Adding keeps what earlier lists gave and this one lacks.
	Adding bool
}

// importer is one list on its way in.
type importer struct {
	edit    *care.Edit
	clinic  *care.Clinic
	options Options
	result  Result
	nurses  care.NurseDirectory
	// draws holds what was decided for each of the new kinds, by its folded name.
	draws map[string]bool
}

// Apply takes a list into the clinic. Each record remembers what lists last said of it, so only what
// the list has changed since is applied, and her own edits stand. The same list twice changes nothing.
func Apply(e *care.Edit, list List, intake Options) Result {
	im := &importer{edit: e, clinic: e.Clinic, options: intake, draws: map[string]bool{}}
	dates := list.Dates(intake.Date)
	if len(dates) == 0 {
		dates = []care.Date{intake.Date}
	}
	before := im.snapshot(dates)
	im.importSettings(list)
	im.meetKinds(list)
	im.importNurses(list.Nurses, dates)
	im.nurses = e.Clinic.NurseDirectory()
	for _, row := range list.Absences {
		if nurse := im.nurses.Only(row.Nurse); nurse != 0 {
			n := e.Clinic.Nurses[nurse]
			n.Absences = collections.With(n.Absences, care.Absence{First: row.First, Last: row.Last, Cover: im.nurses.Only(row.Cover)})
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
	s := im.clinic.Settings
	if row := list.Clinic; row != nil {
		now := row.Settings
		now.Address = im.clinic.Geocoded(now.Address.FilledFrom(s.Address))
		// The usual settings count as said, so a first list that repeats them does not undo her changes.
		last := cmp.Or(s.LastImported, new(care.DefaultSettings()))
		s.LastImported, _ = settingsParts.merge(&s, last, now, row.Cells.filled, false)
	}
	s.ColumnMappings = collections.CloneMap(s.ColumnMappings)
	maps.Copy(s.ColumnMappings, list.ColumnMappings)
	for _, kind := range list.Kinds {
		s = s.WithKind(kind.Name, &kind)
	}
	im.edit.PutSettings(s)
}

func (im *importer) importNurses(rows []NurseRow, dates []care.Date) {
	if len(rows) == 0 {
		return
	}
	known := im.clinic.NurseDirectory()
	said := map[care.NurseID]*bool{}
	for _, row := range rows {
		n := im.clinic.Nurses[known.Only(row.No)]
		if namesake := im.clinic.Nurses[known.Only(row.Name)]; n.ID == 0 && (row.No == "" || namesake.No == "") {
			n = namesake
		}
		if _, taken := said[n.ID]; taken {
			n = care.Nurse{}
		}
		now := row.Nurse
		now.Sector, now.Hours, now.Home = im.edit.EnsureSector(row.SectorName), row.Shift(im.clinic.Settings.Hours), im.clinic.Geocoded(now.Home.FilledFrom(n.Home))
		if care.FoldNumber(now.No) == care.FoldNumber(n.No) || now.No == "" {
			now.No = cmp.Or(n.No, now.No)
		}
		now.Name = cmp.Or(now.Name, n.Name)
		n.LastImported, _ = nurseParts.merge(&n, n.LastImported, now, row.Cells.present, false)
		id := im.edit.PutNurse(n)
		said[id] = nil
		if row.Cells.filled(care.FieldWorking) {
			said[id] = &row.Working
		}
	}
	for _, date := range dates {
		if !im.clinic.HasClosedBoard(date) && (!im.clinic.Over(date) || len(dates) == 1) {
			im.edit.ChangeDay(date, func(day *care.Day) { im.markAttendance(day, said) })
		}
	}
}

// markAttendance takes the rows as the day's staff: a nurse whom only earlier lists name is off.
func (im *importer) markAttendance(day *care.Day, said map[care.NurseID]*bool) {
	for id, n := range im.clinic.Nurses {
		working, named := said[id]
		switch old, set := day.Attendance[id]; {
		case set && !old.Imported, !named && (n.LastImported == nil || im.options.Adding):
		case !named:
			day.Attendance[id] = care.Attendance{Imported: true}
		case working != nil:
			day.Attendance[id] = care.Attendance{Working: *working, Imported: true}
		default:
			delete(day.Attendance, id)
		}
	}
}

// importSectors makes two sectors neighbours if the row of either says so.
func (im *importer) importSectors(rows []SectorRow) {
	neighbours := map[care.SectorID][]care.SectorID{}
	for _, row := range rows {
		id := im.edit.EnsureSector(row.Name)
		for _, name := range row.Neighbours {
			if other := im.edit.EnsureSector(name); other != 0 {
				neighbours[id], neighbours[other] = append(neighbours[id], other), append(neighbours[other], id)
			}
		}
	}
	for _, row := range rows {
		if id := im.edit.EnsureSector(row.Name); row.Neighbours != nil {
			im.edit.LinkSectors(id, slices.Clip(neighbours[id]))
		}
	}
}
