package ui

import (
	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/ui/internal/form"
)

// faultMessages words each fault of a record for the forms.
var faultMessages = map[care.FaultCode]i18n.Key{
	care.FaultEmpty:            "cell.empty",
	care.FaultNobody:           "form.nobody",
	care.FaultEndsBeforeStart:  "read.ends_before_start",
	care.FaultPreferredOutside: "form.preferred_outside",
	care.FaultKeepsTooShort:    "form.keeps_too_short",
	care.FaultHomeNeeded:       "form.home_needed",
	care.FaultFirmAlone:        "form.firm_alone",
	care.FaultAvoidsOwnNurse:   "form.avoids_own",
	care.FaultDaysOrInterval:   "form.days_or_every",
}

// fieldError returns the first fault of one field of a record as an error for a form, or nil. The pairs name the
// message's values.
func fieldError(f *form.Form, faults care.Faults, field care.Field, pairs ...string) error {
	code, found := faults.Of(field)
	return f.ErrorIf(found, faultMessages[code], pairs...)
}

// periodError is the error of the field for a period's last day, or nil.
func periodError(f *form.Form, first, last care.Date) error {
	faults := care.ValidatePeriod(first, last)
	return fieldError(f, faults, care.FieldLastDay, "from", first.String(), "to", last.String())
}
