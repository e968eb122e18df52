package scene

import (
	"slices"

	"github.com/paulmach/orb"

	"tournee/internal/care"
	"tournee/internal/geom"
)

// resident is a patient's home on the map of sectors.
type resident struct {
	patient care.PatientID
	at      orb.Point
	// area indexes the scene's areas, or is -1 for a patient who has no sector of her own.
	area   int
	chosen bool
}

// Sectors lays out all the clinic's homes, each in the colour of its sector.
func Sectors(clinic *care.Clinic, land care.SectorMap, chosen map[care.PatientID]bool) *Scene {
	s := &Scene{areas: land.Areas, clinic: clinic.Settings.Address.Located(), ofSectors: true}
	plane := geom.Plane{Origin: clinic.Settings.Address.Position}
	if s.clinic {
		s.ground = groundOf(clinic.Map, plane)
	}
	for _, p := range clinic.PatientList() {
		if s.clinic && p.Home.Located() {
			area := slices.IndexFunc(s.areas, func(a care.Area) bool { return a.Sector.ID == p.Sector })
			s.residents = append(s.residents, resident{p.ID, plane.Project(p.Home.Position), area, chosen[p.ID]})
		}
	}
	return s
}

// PatientsIn lists the patients whose homes lie in a box of the view.
func (s *Scene) PatientsIn(view View, box orb.Bound) (patients []care.PatientID) {
	for _, r := range s.residents {
		if box.Contains(view.ToSurface(r.at)) {
			patients = append(patients, r.patient)
		}
	}
	return patients
}

// paintResidents leaves hollow a home without a sector of its own, and rings those that are chosen.
func (p painting) paintResidents() {
	radius := homeRadius
	if len(p.residents) > 600 {
		radius = 2
	}
	for _, r := range p.residents {
		at := p.view.ToSurface(r.at)
		edge := p.Palette.Muted
		middle := p.Palette.Land
		if r.area >= 0 {
			edge, middle = p.Palette.Land, p.Palette.sector(r.area)
		}
		if r.chosen {
			p.Fill([]orb.Ring{polygon(at, radius+3.5, 16)}, p.Palette.Ink)
		}
		p.Fill([]orb.Ring{polygon(at, radius+1, 16)}, edge)
		p.Fill([]orb.Ring{polygon(at, radius, 16)}, middle)
	}
}
