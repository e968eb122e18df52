package lab

import (
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"slices"

	"tournee/solver/model"
)

// homeCareSolution is the benchmark's own format. Published files name a patient and a service in two ways.
type homeCareSolution struct {
	Routes []homeCareRoute `json:"routes"`
}

type homeCareRoute struct {
	Caregiver      model.NurseID      `json:"caregiver_id"`
	OtherCaregiver model.NurseID      `json:"caregiver,omitempty"`
	Locations      []homeCareLocation `json:"locations"`
}

type homeCareLocation struct {
	Patient      string      `json:"patient"`
	OtherPatient string      `json:"patient_id,omitempty"`
	Service      model.Skill `json:"service"`
	OtherService model.Skill `json:"service_id,omitempty"`
	// Start is called the arrival, though the caregiver may have waited.
	Start float64 `json:"arrival_time"`
	End   float64 `json:"departure_time"`
}

// WriteSolution writes a plan of [HomeCare.Problem] in the benchmark's format, with a route for every caregiver.
func (h *HomeCare) WriteSolution(w io.Writer, plan model.Plan) error {
	locations := map[model.VisitID]homeCareLocation{}
	for _, patient := range h.Patients {
		for _, need := range patient.Needs {
			length := float64(h.duration(need.Service, need.Duration))
			locations[homeCareVisit(patient.ID, need.Service)] = homeCareLocation{
				Patient: patient.ID, Service: need.Service, End: length,
			}
		}
	}

	var solution homeCareSolution
	for _, caregiver := range h.Caregivers {
		route := homeCareRoute{Caregiver: caregiver.ID, Locations: []homeCareLocation{}}
		isHers := func(tour model.Tour) bool { return tour.Nurse == caregiver.ID }
		if index := slices.IndexFunc(plan.Tours, isHers); index >= 0 {
			for _, stop := range plan.Tours[index].Stops {
				location := locations[stop.Visit]
				location.Start = float64(stop.Start) / homeCareScale
				location.End = (float64(stop.Start) + location.End) / homeCareScale
				route.Locations = append(route.Locations, location)
			}
		}
		solution.Routes = append(solution.Routes, route)
	}

	encoder := json.NewEncoder(w)
	encoder.SetIndent("", " ")
	return encoder.Encode(solution)
}

// ReadSolution reads a solution, gzipped or not, as a plan of [HomeCare.Problem]. The format states no cost, so the
// plan has the true one.
func (h *HomeCare) ReadSolution(r io.Reader) (model.Plan, error) {
	data, err := model.ReadFile(r)
	if err != nil {
		return model.Plan{}, err
	}
	var solution homeCareSolution
	if err := json.Unmarshal(data, &solution); err != nil {
		return model.Plan{}, err
	}
	if solution.Routes == nil {
		return model.Plan{}, errors.New("routes is missing")
	}
	rules, err := model.NewRules(h.Problem())
	if err != nil {
		return model.Plan{}, err
	}

	var plan model.Plan
	for _, route := range solution.Routes {
		plan.Tours = append(plan.Tours, route.tour(rules))
	}
	plan.Cost = rules.Check(plan).Parts.Total()
	return plan, nil
}

// tour has the caregiver leave at 0, and drive back after the last visit.
func (route homeCareRoute) tour(rules *model.Rules) model.Tour {
	p := rules.Problem()
	tour := model.Tour{Nurse: cmp.Or(route.Caregiver, route.OtherCaregiver)}
	for _, location := range route.Locations {
		patient := cmp.Or(location.Patient, location.OtherPatient)
		id := homeCareVisit(patient, cmp.Or(location.Service, location.OtherService))
		start := homeCareTime(location.Start)
		tour.Stops = append(tour.Stops, model.Stop{Visit: id, Start: start})
		if v, known := rules.Visit(id); known {
			tour.Back = start + p.Visits[v].Duration + p.Travel[p.Visits[v].Place][model.Clinic]
		}
	}
	return tour
}
