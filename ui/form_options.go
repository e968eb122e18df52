package ui

import (
	"slices"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/ui/internal/form"
)

// nurseOptions lists the nurses. Unless nobody is empty, it names a first option that stands for no nurse.
func nurseOptions(s *session, nobody i18n.Key, except ...care.NurseID) []form.Option[care.NurseID] {
	var options []form.Option[care.NurseID]
	if nobody != "" {
		options = append(options, form.Option[care.NurseID]{Value: 0, Name: s.T(nobody)})
	}

	directory := s.clinic().NurseDirectory()
	for _, n := range s.clinic().NurseList() {
		if slices.Contains(except, n.ID) {
			continue
		}
		name := n.Label()
		if hasNamesake := len(directory.Find(n.Name)) > 1; hasNamesake {
			name = i18n.Line(name, n.No)
		}
		if n.OnCall {
			name += " (" + describe.Status(s.lang, n) + ")"
		}
		options = append(options, form.Option[care.NurseID]{Value: n.ID, Name: name})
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

// sectorOptions lists the sectors. Unless none is empty, it names a first option that stands for no sector.
func sectorOptions(s *session, none i18n.Key, except ...care.SectorID) []form.Option[care.SectorID] {
	var options []form.Option[care.SectorID]
	if none != "" {
		options = append(options, form.Option[care.SectorID]{Value: 0, Name: s.T(none)})
	}
	for _, sector := range s.clinic().SectorList() {
		if !slices.Contains(except, sector.ID) {
			options = append(options, form.Option[care.SectorID]{Value: sector.ID, Name: sector.Name})
		}
	}
	return options
}
