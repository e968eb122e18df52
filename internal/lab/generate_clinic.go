package lab

import (
	"math"
	"math/rand/v2"

	"tournee/solver/model"
)

const woundCare model.Skill = "wound"

// layOutClinicDay puts half the homes in a town around the clinic, and half in villages beyond. Positions are in
// kilometres. It also gives the visits their durations, windows and skills, and lets some of them wait.
func layOutClinicDay(p *model.Problem, random *rand.Rand) {
	const villageSpread = 0.8
	townRadius := min(3.5*math.Pow(float64(len(p.Visits))/90, 0.35), 9)
	villages := make([]model.Position, 3+len(p.Visits)/60)
	for i := range villages {
		sin, cos := math.Sincos(2 * math.Pi * random.Float64())
		fromClinic := townRadius * (1 + 1.5*random.Float64())
		villages[i] = model.Position{fromClinic * cos, fromClinic * sin}
	}

	clinic := model.Position{0, 0}
	p.Positions = []model.Position{clinic}
	for i := range p.Visits {
		centre := clinic
		spread := townRadius * 0.6
		if random.IntN(2) == 0 {
			centre = villages[random.IntN(len(villages))]
			spread = villageSpread
		}
		at := normalAround(centre, spread, random)
		p.Positions = append(p.Positions, model.Position{math.Round(100*at[0]) / 100, math.Round(100*at[1]) / 100})
		randomiseCare(&p.Visits[i], random)
	}

	p.DropoffDuration = 3 * minute
	p.Travel = travelMatrix(p.Positions, clinicDayTravel)
}

// randomiseCare makes a blood draw last 10 or 15 minutes, and another visit 15 to 40. Of those others, the longest
// need wound care, one in six has a window of an hour, and one in six can wait.
func randomiseCare(v *model.Visit, random *rand.Rand) {
	v.Duration = model.Time(10+5*random.IntN(2)) * minute
	if v.Blood {
		return
	}

	v.Duration = model.Time(15+5*random.IntN(6)) * minute
	if v.Duration == 40*minute {
		v.Skills = []model.Skill{woundCare}
	}
	windowStart := model.Time(8*hour + random.IntN(5)*hour/2)
	switch random.IntN(6) {
	case 0:
		v.Window = &model.Span{From: windowStart, To: windowStart + hour}
	case 1:
		v.UnservedCost = canWaitCost
	}
}

// clinicDayTravel drives in straight lines, except that a river south of the clinic has only one bridge.
func clinicDayTravel(from, to model.Position) model.Time {
	const (
		secondsPerKm = 105
		parkingTime  = 2 * minute
		riverY       = -1.5
	)
	if from == to {
		return 0
	}
	km := distance(from, to)
	if crossesRiver := (from[1] < riverY) != (to[1] < riverY); crossesRiver {
		bridge := model.Position{1, riverY}
		km = distance(from, bridge) + distance(bridge, to)
	}
	return parkingTime + model.Time(km*secondsPerKm)
}
