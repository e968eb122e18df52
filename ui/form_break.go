package ui

import (
	"cmp"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/parse"
	"tournee/ui/internal/form"
)

// addBreakAndOvertimeFields gives nil for a field that is left empty, and a zero value for 0.
func addBreakAndOvertimeFields(s *session, f *form.Form, rest **care.Break, overtime **care.Minutes, hint i18n.Key) {
	var length *care.Minutes
	window := care.AnyTime
	if *rest != nil {
		length = new((*rest).Length)
		window = cmp.Or((*rest).Window, window)
	}
	f.OptionalMinutes("column.break", &length, parse.Break).WithHint(s.T(hint))
	f.Window(s.T("column.break_window"), &window).WithCheck(func() error {
		switch {
		case length == nil:
			*rest = nil
		case *length == 0:
			*rest = &care.Break{}
		default:
			*rest = &care.Break{Length: *length, Window: window}
			return f.ErrorIf(window.From == care.AnyTime.From || window.To == care.AnyTime.To, "cell.empty")
		}
		return nil
	})
	f.OptionalMinutes("column.overtime", overtime, form.InRange(0, care.LongestOvertime)).WithHint(s.T(hint))
}
