package ui

import (
	"slices"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/ui/internal/form"
)

func nurseOptions(s *session, nobody i18n.Key, except ...care.NurseID) (options []form.Option[care.NurseID]) {
	if nobody != "" {
		options = append(options, form.Option[care.NurseID]{Value: 0, Name: s.T(nobody)})
	}
	directory := s.clinic().NurseDirectory()
	for _, n := range s.clinic().NurseList() {
		if name := n.Label(); !slices.Contains(except, n.ID) {
			if len(directory.Find(n.Name)) > 1 {
				name = i18n.Line(name, n.No)
			}
			if n.OnCall {
				name += " (" + describe.Status(s.lang, n) + ")"
			}
			options = append(options, form.Option[care.NurseID]{Value: n.ID, Name: name})
		}
	}
	return options
}

// dutyOptions lists the nurses who work on the day.
func dutyOptions(s *session, except care.NurseID) []form.Option[care.NurseID] {
	day := s.desk.Day()
	return slices.DeleteFunc(nurseOptions(s, "", except), func(o form.Option[care.NurseID]) bool {
		return !s.clinic().Attendance(s.clinic().Nurses[o.Value], day).Working
	})
}

func sectorOptions(s *session, none i18n.Key, except ...care.SectorID) (options []form.Option[care.SectorID]) {
	if none != "" {
		options = append(options, form.Option[care.SectorID]{Value: 0, Name: s.T(none)})
	}
	for _, s := range s.clinic().SectorList() {
		if !slices.Contains(except, s.ID) {
			options = append(options, form.Option[care.SectorID]{Value: s.ID, Name: s.Name})
		}
	}
	return options
}
