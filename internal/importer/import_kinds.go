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

// meetKinds decides which of the cares that the clinic does not know are draws.
func (im *importer) meetKinds(list List) {
	met := map[string]bool{"": true}
	for _, row := range slices.Concat(list.Visits, list.Roster) {
		name := care.Fold(row.Care)
		if met[name] || row.Cells.filled(care.FieldBlood) {
			continue
		}
		met[name] = true
		if im.clinic.Settings.Kind(row.Care).Name != "" {
			continue
		}
		blood, answered := list.Draws[name]
		if !answered {
			blood = care.NamesADraw(row.Care)
		}
		im.draws[name] = blood
		im.result.NewKinds = append(im.result.NewKinds, NewKind{row.Care, blood})
	}
}

// keepKinds makes kinds of care of the new draws, and of the names that the user has said are none. They are then
// pointed out only once, and can be changed in the settings.
func (im *importer) keepKinds() {
	// A list whose care is free text must not flood the settings. Further names are read anew each time.
	const mostKinds = 200
	settings := im.clinic.Settings
	for _, kind := range im.result.NewKinds {
		if len(settings.Kinds) < mostKinds && (kind.Blood || care.NamesADraw(kind.Name)) {
			settings = settings.WithKind(kind.Name, &care.Kind{Name: kind.Name, Blood: kind.Blood, Points: 1})
		}
	}
	im.edit.PutSettings(settings)
}
