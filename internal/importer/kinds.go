package importer

import (
	"slices"

	"tournee/internal/care"
)

// NewKind is a care that has no kind yet, in rows that do not say whether it is a blood draw.
type NewKind struct {
	Name string
	// Blood is the user's answer, or else what the name says.
	Blood bool
}

// findNewKinds lists the cares that the clinic does not know, and decides which of them are draws.
func (m *merger) findNewKinds(list List) {
	seen := map[string]bool{"": true}
	for _, row := range slices.Concat(list.Visits, list.Roster) {
		name := care.Fold(row.Care)
		if seen[name] || row.Cells.filled(care.FieldBlood) {
			continue
		}
		seen[name] = true
		if m.clinic.Settings.Kind(row.Care).Name != "" {
			continue
		}
		blood, answered := list.Draws[name]
		if !answered {
			blood = care.NamesADraw(row.Care)
		}
		m.draws[name] = blood
		m.result.NewKinds = append(m.result.NewKinds, NewKind{Name: row.Care, Blood: blood})
	}
}

// storeNewKinds makes kinds of care of the new draws, and of the cares that look like draws but that the user has said
// are none. They are then pointed out only once, and can be changed in the settings.
func (m *merger) storeNewKinds() {
	// A list whose care is free text must not flood the settings. Further names are read anew each time.
	const mostKinds = 200
	settings := m.clinic.Settings
	for _, kind := range m.result.NewKinds {
		if len(settings.Kinds) < mostKinds && (kind.Blood || care.NamesADraw(kind.Name)) {
			settings = settings.WithKind(kind.Name, &care.Kind{Name: kind.Name, Blood: kind.Blood, Points: 1})
		}
	}
	m.edit.PutSettings(settings)
}
