package form

import (
	"cmp"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/parse"
	"tournee/ui/internal/kit"
)

// Duration adds a field for a duration that must be given. It starts empty for a draft of 0.
func (f *Form) Duration(label i18n.Key, into *care.Minutes) *Field {
	var text string
	if *into != 0 {
		text = strconv.Itoa(int(*into))
	}
	return Parsed(f, label, text, into, parse.Duration).WithHint(f.host.Language.T("hint.minutes"))
}

// OptionalMinutes adds a field that tells an empty entry, which gives nil, from 0.
func (f *Form) OptionalMinutes(label i18n.Key, into **care.Minutes, parser Parser[care.Minutes]) *Field {
	var text string
	if *into != nil {
		text = strconv.Itoa(int(**into))
	}
	toPointer := func(l *i18n.Language, text string) (*care.Minutes, error) {
		minutes, err := parser(l, text)
		return &minutes, err
	}
	return Parsed(f, label, text, into, OrEmpty(toPointer, nil))
}

// Window adds a field for a time window, which may be a single minute. An end that is left empty is open.
// The leading objects go before the two entries.
func (f *Form) Window(label string, into *care.Hours, leading ...fyne.CanvasObject) *Field {
	l := f.host.Language
	input := f.newHoursInput(*into, care.AnyTime)
	return f.AddField(label, input.row(l, leading, usualEntry), input.from, func() error {
		hours, err := input.read(l, care.AnyTime)
		hours = hours.AsWindow()
		*into = hours
		return cmp.Or(err, f.errorIfBackwards(!hours.IsValidWindow(), hours))
	})
}

// Windows adds a field for a task's windows: two entries for the first, as in [Form.Window], and one for the others.
func (f *Form) Windows(label string, into *care.Task) *Field {
	l := f.host.Language
	windows := into.Windows()
	first := f.newHoursInput(windows[0], care.AnyTime)
	others := f.NewEntry("")
	others.PlaceHolder = l.T("form.other_window")
	if len(windows) > 1 {
		others.Text = l.Windows(windows[1:])
	}

	orOthers := container.NewBorder(nil, nil, kit.RichText(kit.Quiet(l.T("form.or"))), nil, others)
	return f.AddField(label, container.NewVBox(first.row(l, nil, usualEntry), orOthers), first.from, func() error {
		hours, firstErr := first.read(l, care.AnyTime)
		hours = hours.AsWindow()
		stretches, othersErr := OrEmpty(parse.Windows, nil)(l, others.Text)
		// Two empty entries beside other windows do not mean any time.
		if hours != care.AnyTime {
			stretches = append(stretches, hours)
		}
		into.SetWindows(care.JoinWindows(stretches...))
		return cmp.Or(firstErr, f.errorIfBackwards(!hours.IsValidWindow(), hours), othersErr)
	})
}

// Hours adds a field for hours that override the usual ones, which show in grey. An end that is left empty is the
// usual one, and with both empty the draft gets zero hours. The leading objects go before the two entries.
//
// If the usual hours are the whole day there is nothing to override, and the field is a [Form.Window].
func (f *Form) Hours(label string, into *care.Hours, usual care.Hours, leading ...fyne.CanvasObject) *Field {
	if usual == care.AnyTime {
		return f.Window(label, into, leading...)
	}
	l := f.host.Language
	input := f.newOverridingInput(*into, usual)
	return f.AddField(label, input.row(l, leading, usualEntry), input.from, func() error {
		hours, err := input.read(l, usual)
		*into = hours
		if input.isEmpty() {
			*into = care.Hours{}
		}
		return cmp.Or(err, f.errorIfBackwards(!hours.IsValidShift(), hours))
	})
}

func (f *Form) errorIfBackwards(backwards bool, hours care.Hours) error {
	l := f.host.Language
	return f.ErrorIf(backwards, "read.ends_before_start", "from", l.Clock(hours.From), "to", l.Clock(hours.To))
}

// usualEntry is the width of the entry for a time.
const usualEntry = 90

// hoursInput is the two entries for a start and an end.
type hoursInput struct{ from, to *kit.Entry }

// newHoursInput leaves empty each end that is that of ifEmpty, and both for zero hours.
func (f *Form) newHoursInput(hours, ifEmpty care.Hours) hoursInput {
	hours = cmp.Or(hours, ifEmpty)
	newEntry := func(clock, ifEmpty care.Clock) *kit.Entry {
		if clock == ifEmpty {
			return f.NewEntry("")
		}
		return f.NewEntry(f.host.Language.Clock(clock))
	}
	return hoursInput{from: newEntry(hours.From, ifEmpty.From), to: newEntry(hours.To, ifEmpty.To)}
}

// newOverridingInput shows the usual hours in grey. It starts empty for zero hours.
func (f *Form) newOverridingInput(hours, usual care.Hours) hoursInput {
	l := f.host.Language
	input := f.newHoursInput(hours, usual)
	input.from.PlaceHolder = l.Clock(usual.From)
	input.to.PlaceHolder = l.Clock(usual.To)
	if hours != (care.Hours{}) {
		input.from.Text = l.Clock(hours.From)
		input.to.Text = l.Clock(hours.To)
	}
	return input
}

func (in hoursInput) isEmpty() bool { return strings.TrimSpace(in.from.Text+in.to.Text) == "" }

func (in hoursInput) row(l *i18n.Language, leading []fyne.CanvasObject, entryWidth float32) fyne.CanvasObject {
	row := container.NewHBox(leading...)
	row.Add(kit.MinWidth(entryWidth, in.from))
	row.Add(kit.RichText(kit.Quiet(l.T("form.to"))))
	row.Add(kit.MinWidth(entryWidth, in.to))
	return row
}

func (in hoursInput) read(l *i18n.Language, ifEmpty care.Hours) (care.Hours, error) {
	from, fromErr := OrEmpty(parse.Clock, ifEmpty.From)(l, in.from.Text)
	to, toErr := OrEmpty(parse.End, ifEmpty.To)(l, in.to.Text)
	return care.Hours{From: from, To: to}, cmp.Or(fromErr, toErr)
}
