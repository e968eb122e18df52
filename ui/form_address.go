package ui

import (
	"cmp"
	"strings"

	"fyne.io/fyne/v2/container"
	"github.com/paulmach/orb"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/parse"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// addAddressFields adds the street, the city with its postal code, and the position, whose field it returns. A typed
// position must be within reach of centre.
func addAddressFields(s *session, f *form.Form, into *care.Address, centre care.Address) *form.Field {
	f.Text("column.address", &into.Street)
	addCityField(s, f, into)
	return addPositionField(s, f, into, centre)
}

// addCityField puts the city and the postal code on one row.
func addCityField(s *session, f *form.Form, into *care.Address) {
	city := f.NewEntry(into.City)
	code := f.NewEntry(into.PostalCode)
	row := container.NewBorder(nil, nil, nil, kit.MinWidth(100, code), city)
	f.AddField(s.T("form.city"), row, city, func() error {
		var cityErr, codeErr error
		into.City, cityErr = f.ReadText(city)
		into.PostalCode, codeErr = f.ReadText(code)
		return cmp.Or(cityErr, codeErr)
	})
}

// addPositionField must come after the address's other fields, since it geocodes what they have read. It shows only a
// position that was given, and is empty for one that the map found.
func addPositionField(s *session, f *form.Form, into *care.Address, centre care.Address) *form.Field {
	old := *into
	var oldText string
	if old.Located() && old.Match == "" {
		oldText = positionText(old.Position)
	}
	entry := f.NewEntry(oldText)
	if old.Match != "" {
		entry.PlaceHolder = s.T("match." + i18n.Key(old.Match))
	}
	hint := s.T("hint.position")
	if s.hasStreets() {
		hint = s.T("hint.position_by_map")
	}

	read := func() error {
		moved := care.Fold(into.String()) != care.Fold(old.String())
		text := strings.TrimSpace(entry.Text)
		var err error
		switch {
		case text == oldText && (oldText != "" || !moved):
			// A position that was given outlasts a change of address, and one that the map found does not.
			into.Position = old.Position
			into.Match = old.Match
			err = f.WarnOnce(into.StaleAfter(old), "form.same_position")
		case text == "":
			into.Position = orb.Point{}
			into.Match = ""
		default:
			into.Match = ""
			into.Position, err = parse.Position(s.lang, text, centre)
		}

		*into = s.clinic().Geocoded(*into)
		notFound := moved && s.hasStreets() && into.Street != "" && !into.Located()
		return cmp.Or(err, f.WarnOnce(notFound, "form.not_found"))
	}
	return f.AddField(s.T("form.position"), entry, entry, read).WithHint(hint)
}
