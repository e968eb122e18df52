package lab

import (
	"math/rand/v2"

	"tournee/solver/model"
)

const workingDays = 5

// GenerateWeek makes five mornings, in which each visit of [Recipe.Generate] recurs: about twice on average. A patient
// who is seen more than once wants a steady hour, and one regular nurse in four has a day off.
func (r Recipe) GenerateWeek() *model.Week {
	random := rand.New(rand.NewPCG(r.Seed, 7))
	p := r.Generate()
	week := &model.Week{
		Name:            p.Name + "-week",
		Days:            workingDays,
		Cutoffs:         p.Cutoffs,
		DropoffDuration: p.DropoffDuration,
		Costs:           model.WeekCosts{Costs: p.Costs, NewFace: 60 * minute},
		Neighbours:      p.Neighbours,
		Positions:       p.Positions,
		Travel:          p.Travel,
	}
	week.Costs.OutsidePreferred = 1

	for _, nurse := range p.Nurses {
		entry := model.WeekNurse{Nurse: nurse}
		if !nurse.OnCall && random.IntN(4) == 0 {
			entry.Days = daysExcept(model.Day(random.IntN(workingDays)))
		}
		week.Nurses = append(week.Nurses, entry)
	}
	for _, visit := range p.Visits {
		entry := model.WeekVisit{Visit: visit, Patterns: randomRhythm(visit, random)}
		random.Shuffle(len(entry.Patterns), func(i, j int) {
			entry.Patterns[i], entry.Patterns[j] = entry.Patterns[j], entry.Patterns[i]
		})
		if len(entry.Patterns[0]) > 1 {
			entry.Steady = new(model.Time(hour))
		}
		week.Visits = append(week.Visits, entry)
	}
	return week
}

func daysExcept(off model.Day) (days []model.Day) {
	for day := range model.Day(workingDays) {
		if day != off {
			days = append(days, day)
		}
	}
	return days
}

// randomRhythm makes a draw once, and other care from once to every day.
func randomRhythm(visit model.Visit, random *rand.Rand) []model.Pattern {
	switch percent := random.IntN(100); {
	case visit.Blood || percent < 25:
		// The visit is due by some day.
		var patterns []model.Pattern
		first := random.IntN(workingDays)
		last := min(first+random.IntN(workingDays), workingDays-1)
		for day := first; day <= last; day++ {
			patterns = append(patterns, model.Pattern{model.Day(day)})
		}
		return patterns
	case percent < 55:
		return []model.Pattern{{0, 2}, {0, 3}, {1, 3}, {1, 4}, {2, 4}}
	case percent < 80:
		return []model.Pattern{{0, 2, 4}, {0, 1, 3}, {1, 3, 4}}
	default:
		return []model.Pattern{{0, 1, 2, 3, 4}}
	}
}
