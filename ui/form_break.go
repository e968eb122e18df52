package ui

import (
	"cmp"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/parse"
	"tournee/ui/internal/form"
)

// addBreakAndOvertimeFields adds the break's length and window, and the limit of overtime. A field that is left empty
// gives nil, and 0 gives a zero value.
func addBreakAndOvertimeFields(s *session, f *form.Form, brk **care.Break, overtime **care.Minutes, hint i18n.Key) {
	var length *care.Minutes
	window := care.AnyTime
	if old := *brk; old != nil {
		length = new(old.Length)
		window = cmp.Or(old.Window, window)
	}

	f.OptionalMinutes("column.break", &length, parse.Break).WithHint(s.T(hint))
	f.Window(s.T("column.break_window"), &window).WithCheck(func() error {
		switch {
		case length == nil:
			*brk = nil
		case *length == 0:
			*brk = &care.Break{}
		default:
			*brk = &care.Break{Length: *length, Window: window}
			openEnded := window.From == care.AnyTime.From || window.To == care.AnyTime.To
			return f.ErrorIf(openEnded, "cell.empty")
		}
		return nil
	})
	f.OptionalMinutes("column.overtime", overtime, form.InRange(0, care.LongestOvertime)).WithHint(s.T(hint))
}
