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

// addAddressFields returns the field of the position, which must be within reach of centre.
func addAddressFields(s *session, f *form.Form, into *care.Address, centre care.Address) *form.Field {
	f.Text("column.address", &into.Street)
	city := f.NewEntry(into.City)
	code := f.NewEntry(into.PostalCode)
	f.AddField(s.T("form.city"), container.NewBorder(nil, nil, nil, kit.MinWidth(100, code), city), city, func() error {
		var cityErr, codeErr error
		into.City, cityErr = f.ReadText(city)
		into.PostalCode, codeErr = f.ReadText(code)
		return cmp.Or(cityErr, codeErr)
	})
	was := *into
	shown := ""
	hint := s.T("hint.position")
	if was.Located() && was.Match == "" {
		shown = positionText(was.Position)
	}
	if s.hasStreets() {
		hint = s.T("hint.position_by_map")
	}
	e := f.NewEntry(shown)
	if was.Match != "" {
		e.PlaceHolder = s.T("match." + i18n.Key(was.Match))
	}
	return f.AddField(s.T("form.position"), e, e, func() (err error) {
		moved := care.Fold(into.String()) != care.Fold(was.String())
		switch text := strings.TrimSpace(e.Text); {
		case text == shown && (shown != "" || !moved):
			into.Position = was.Position
			into.Match = was.Match
			err = f.WarnOnce(into.StaleAfter(was), "form.same_position")
		case text == "":
			into.Position = orb.Point{}
			into.Match = ""
		default:
			into.Match = ""
			into.Position, err = parse.Position(s.lang, text, centre)
		}
		*into = s.clinic().Geocoded(*into)
		return cmp.Or(err, f.WarnOnce(moved && s.hasStreets() && into.Street != "" && !into.Located(), "form.not_found"))
	}).WithHint(hint)
}
