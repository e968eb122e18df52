package ui

import (
	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

// planTooltip describes the visit or the tour under the pointer. It is nil if the board has neither.
func planTooltip(l *i18n.Language, board *care.Board, hovered care.Selection) []kit.StyledText {
	if unplaced, found := board.UnplacedVisit(hovered.Visit); found {
		return []kit.StyledText{
			kit.Strong(describe.Patient(l, unplaced.VisitDetail)),
			kit.Plain(unplaced.Address.String()),
			kit.Plain(describe.Task(l, unplaced.Visit.Task)),
		}
	}

	tour, found := board.Tour(hovered.Nurse)
	if !found {
		return nil
	}
	if index, found := tour.StopOf(hovered.Visit); found {
		return stopTooltip(l, tour, index)
	}
	lines := []kit.StyledText{kit.Strong(tour.Nurse.Label()), kit.Plain(describe.TourLine(l, tour))}
	lines = append(lines, riskPhrases(l, tour)...)
	return append(lines, kit.Alarms(describe.Breaches(l, tour))...)
}

func stopTooltip(l *i18n.Language, tour care.Tour, index int) []kit.StyledText {
	stop := tour.Stops[index]
	lines := []kit.StyledText{
		kit.Strong(l.Clock(stop.Start) + "  " + describe.Patient(l, stop.Detail)),
		kit.Plain(stop.Detail.Address.String()),
		kit.Plain(describe.Task(l, stop.Detail.Visit.Task)),
		kit.Plain(describe.WithWhom(l, stop.Detail)),
		kit.Plain(describe.LikelyArrival(l, stop)),
		kit.Quiet(i18n.Line(tour.Nurse.Label(), describe.Pins(l, stop.Detail))),
	}
	return append(lines, breachPhrases(l, tour, index)...)
}
