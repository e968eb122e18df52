package lab

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"

	"tournee/solver/model"
)

// HomeCare is an instance of the home health care routing and scheduling benchmark of Mankowska, Meisel and Bierwirth
// (2014), in the JSON format of Ceschia, Di Gaspero, Rosati and Schaerf (2024).
type HomeCare struct {
	Name       string              `json:"name"`
	Patients   []homeCarePatient   `json:"patients"`
	Services   []homeCareService   `json:"services"`
	Caregivers []homeCareCaregiver `json:"caregivers"`
	// Distances has the depot first, and then the patients. A distance is also a travel time.
	Distances [][]float64 `json:"distances"`
}

type homeCarePatient struct {
	ID         string     `json:"id"`
	TimeWindow [2]float64 `json:"time_window"`
	Needs      []struct {
		Service  model.Skill `json:"service"`
		Duration *float64    `json:"duration"`
	} `json:"required_caregivers"`
	Synchronization struct {
		Type     string     `json:"type"`
		Distance [2]float64 `json:"distance"`
	} `json:"synchronization"`
}

type homeCareService struct {
	ID              model.Skill `json:"id"`
	DefaultDuration float64     `json:"default_duration"`
}

type homeCareCaregiver struct {
	ID        model.NurseID `json:"id"`
	Abilities []model.Skill `json:"abilities"`
}

// homeCareScale turns the benchmark's times, which have three decimals, into whole numbers.
const homeCareScale = 1000

// HomeCareCost is the benchmark's cost of a plan: the mean of its distance, its tardiness and its largest tardiness.
func HomeCareCost(cost model.Cost) float64 { return float64(cost) / homeCareScale / 3 }

// homeCareTime rounds, since some published times are like 401.99999999999994.
func homeCareTime(t float64) model.Time {
	const beyondAnyLimit = 1e15
	return model.Time(math.Round(min(max(t*homeCareScale, -beyondAnyLimit), beyondAnyLimit)))
}

func homeCareVisit(patient string, service model.Skill) model.VisitID {
	return model.VisitID(patient + "/" + string(service))
}

// parseHomeCare reads an instance as it is published.
func parseHomeCare(data []byte) (*HomeCare, error) {
	var h HomeCare
	if err := json.Unmarshal(data, &h); err != nil {
		return nil, err
	}
	if len(h.Distances) != len(h.Patients)+1 {
		return nil, errors.New("distances must have a row for the depot and one for each patient")
	}
	for _, patient := range h.Patients {
		kind := patient.Synchronization.Type
		isPair := len(patient.Needs) == 2 && (kind == "simultaneous" || kind == "sequential")
		if len(patient.Needs) != 1 && !isPair {
			return nil, fmt.Errorf("patient %q must need one service, or two with a synchronization", patient.ID)
		}
	}
	return &h, nil
}

// Problem states the instance in the problem's own terms. A window that closes is a preferred one, and two services
// are two linked visits.
func (h *HomeCare) Problem() *model.Problem {
	const (
		// These are far above any time or cost of the benchmark.
		noClosing    = 1_000_000 * homeCareScale
		unservedCost = 1_000_000 * homeCareScale
	)
	p := &model.Problem{Name: h.Name, Costs: model.Costs{OutsidePreferred: 1, Latest: 1}}
	for _, row := range h.Distances {
		times := make([]model.Time, len(row))
		for i, distance := range row {
			times[i] = homeCareTime(distance)
		}
		p.Travel = append(p.Travel, times)
	}
	for _, caregiver := range h.Caregivers {
		p.Nurses = append(p.Nurses, model.Nurse{ID: caregiver.ID, Skills: caregiver.Abilities})
	}

	for i, patient := range h.Patients {
		opens, closes := homeCareTime(patient.TimeWindow[0]), homeCareTime(patient.TimeWindow[1])
		for _, need := range patient.Needs {
			p.Visits = append(p.Visits, model.Visit{
				ID:           homeCareVisit(patient.ID, need.Service),
				Place:        model.Place(i + 1),
				Duration:     h.duration(need.Service, need.Duration),
				Window:       &model.Span{From: opens, To: noClosing},
				Preferred:    &model.Span{From: opens, To: closes},
				Skills:       []model.Skill{need.Service},
				UnservedCost: unservedCost,
			})
		}
		if len(patient.Needs) == 2 {
			p.Links = append(p.Links, patient.link())
		}
	}
	return p
}

// duration is the one that is stated, or else the service's own.
func (h *HomeCare) duration(service model.Skill, stated *float64) model.Time {
	if stated != nil {
		return homeCareTime(*stated)
	}
	for _, s := range h.Services {
		if s.ID == service {
			return homeCareTime(s.DefaultDuration)
		}
	}
	return 0
}

func (p homeCarePatient) link() model.Link {
	var gap model.Span
	if sync := p.Synchronization; sync.Type == "sequential" {
		gap = model.Span{From: homeCareTime(sync.Distance[0]), To: homeCareTime(sync.Distance[1])}
	}
	return model.Link{
		First:  homeCareVisit(p.ID, p.Needs[0].Service),
		Second: homeCareVisit(p.ID, p.Needs[1].Service),
		Gap:    &gap,
		Nurses: model.DifferentNurses,
		Both:   true,
	}
}
