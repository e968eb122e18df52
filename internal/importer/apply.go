package importer

import (
	"cmp"
	"maps"

	"tournee/internal/care"
	"tournee/internal/collections"
)

// Options says how a list is imported.
type Options struct {
	// Date is the day of the rows that have none.
	Date care.Date
	// Adding keeps what earlier lists gave and this one lacks.
	Adding bool
}

// merger is the state of one import.
type merger struct {
	edit    *care.Edit
	clinic  *care.Clinic
	options Options
	result  Result
	// nurses is set once the list's own nurses are in the clinic.
	nurses care.NurseDirectory
	// draws says which of the new kinds of care are blood draws, by their folded names.
	draws map[string]bool
}

// Apply merges a list into the clinic, and says what that changed.
func Apply(e *care.Edit, list List, options Options) Result {
	m := &merger{edit: e, clinic: e.Clinic, options: options, draws: map[string]bool{}}
	dates := list.Dates(options.Date)
	if len(dates) == 0 {
		dates = []care.Date{options.Date}
	}
	before := takeSnapshot(e.Clinic, dates)

	m.importSettings(list)
	m.findNewKinds(list)

	m.importNurses(list.Nurses, dates)
	m.nurses = e.Clinic.NurseDirectory()
	m.importAbsences(list.Absences)
	m.importMeetings(list.Meetings, dates)

	m.result.Roster = m.importPatients(list.Roster, fromRoster)
	m.importRecurring(list.Roster)
	m.result.Visits = m.importPatients(list.Visits, fromDayList)
	m.importDays(list)
	m.importSectors(list.Sectors)

	m.reportChangesSince(before)
	// The result lists new kinds apart, so they must not count as a change to the settings.
	m.storeNewKinds()
	return m.result
}

func (m *merger) importSettings(list List) {
	settings := m.clinic.Settings
	if row := list.Clinic; row != nil {
		incoming := row.Settings
		incoming.Address = m.clinic.Geocoded(incoming.Address.FilledFrom(settings.Address))
		// The defaults count as imported, so a first list that repeats them does not undo the user's changes.
		base := cmp.Or(settings.LastImported, new(care.DefaultSettings()))
		settings.LastImported, _ = settingsFields.merge(&settings, base, incoming, row.Cells.filled, preferList)
	}

	settings.ColumnMappings = collections.CloneMap(settings.ColumnMappings)
	maps.Copy(settings.ColumnMappings, list.ColumnMappings)
	for _, kind := range list.Kinds {
		settings = settings.WithKind(kind.Name, &kind)
	}
	m.edit.PutSettings(settings)
}

// importSectors makes two sectors neighbours if the row of either says so.
func (m *merger) importSectors(rows []SectorRow) {
	neighbours := map[care.SectorID][]care.SectorID{}
	for _, row := range rows {
		id := m.edit.EnsureSector(row.Name)
		for _, name := range row.Neighbours {
			other := m.edit.EnsureSector(name)
			if other != 0 {
				neighbours[id] = append(neighbours[id], other)
				neighbours[other] = append(neighbours[other], id)
			}
		}
	}
	for _, row := range rows {
		if row.Neighbours != nil {
			id := m.edit.EnsureSector(row.Name)
			m.edit.LinkSectors(id, neighbours[id])
		}
	}
}
