package scene

import (
	"slices"

	"github.com/paulmach/orb"

	"tournee/internal/care"
	"tournee/internal/geom"
)

// homeMarker is a patient's home in a scene of sectors.
type homeMarker struct {
	patient care.PatientID
	at      orb.Point
	// area is an index into the scene's areas, or -1 for a patient who is not assigned to a sector.
	area     int
	selected bool
}

// Sectors returns a scene of the sectors, with each patient's home in the colour of its sector.
func Sectors(clinic *care.Clinic, sectors care.SectorMap, selected map[care.PatientID]bool) *Scene {
	s := &Scene{areas: sectors.Areas, hasClinic: clinic.Settings.Address.Located(), showsSectors: true}
	if !s.hasClinic {
		return s
	}
	plane := geom.Plane{Origin: clinic.Settings.Address.Position}
	s.base = newBasemap(clinic.Map, plane)

	for _, p := range clinic.PatientList() {
		if p.Home.Located() {
			s.homes = append(s.homes, homeMarker{
				patient:  p.ID,
				at:       plane.Project(p.Home.Position),
				area:     s.areaIndex(p.Sector),
				selected: selected[p.ID],
			})
		}
	}
	return s
}

// areaIndex returns the index of a sector's area, or -1.
func (s *Scene) areaIndex(sector care.SectorID) int {
	return slices.IndexFunc(s.areas, func(a care.Area) bool { return a.Sector.ID == sector })
}

// PatientsIn lists the patients whose homes are shown in a box on the surface.
func (s *Scene) PatientsIn(view View, box orb.Bound) []care.PatientID {
	var patients []care.PatientID
	for _, h := range s.homes {
		if box.Contains(view.ToSurface(h.at)) {
			patients = append(patients, h.patient)
		}
	}
	return patients
}

// WithDraft returns a copy of a scene of sectors that shows a draft's outlines instead of the saved ones.
func (s *Scene) WithDraft(d *Draft, sectors []care.Sector) *Scene {
	drafted := *s
	drafted.draft = d
	drafted.areas = slices.Clone(s.areas)
	for _, sector := range sectors {
		area := care.AreaOf(sector, d.outlines[sector.ID])
		if i := drafted.areaIndex(sector.ID); i >= 0 {
			drafted.areas[i] = area
		} else {
			drafted.areas = append(drafted.areas, area)
		}
	}
	return &drafted
}

// paintHomes paints a home hollow if it has no sector, and with a ring if it is selected.
func (r *renderer) paintHomes() {
	const (
		manyHomes = 600
		sides     = 16
	)
	radius := markerRadius
	if len(r.scene.homes) > manyHomes {
		radius = 2
	}

	for _, h := range r.scene.homes {
		border := r.palette.Muted
		fill := r.palette.Land
		if h.area >= 0 {
			border = r.palette.Land
			fill = r.palette.sector(h.area)
		}

		at := r.view.ToSurface(h.at)
		if h.selected {
			r.painter.Fill(regularPolygon(at, radius+3.5, sides), r.palette.Ink)
		}
		r.painter.Fill(regularPolygon(at, radius+1, sides), border)
		r.painter.Fill(regularPolygon(at, radius, sides), fill)
	}
}

// paintDraft paints the outline that is being edited, with a handle on each corner.
func (r *renderer) paintDraft() {
	d := r.scene.draft
	if d == nil {
		return
	}

	lines := []orb.LineString{orb.LineString(d.clicked)}
	for _, ring := range d.ownRings() {
		lines = append(lines, orb.LineString(*ring))
	}
	r.painter.Stroke(linesToSurface(r.view, lines), Pen{Colour: r.palette.Ink, Width: 1.6})

	for _, corner := range d.corners() {
		at := r.view.ToSurface(corner)
		r.painter.Fill(rectangleAround(at, 4, 4), r.palette.Ink)
		r.painter.Fill(rectangleAround(at, 2.5, 2.5), r.palette.Land)
	}
}
