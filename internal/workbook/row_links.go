package workbook

import (
	"time"

	"tournee/internal/care"
	"tournee/internal/heading"
	"tournee/internal/parse"
	"tournee/internal/spreadsheet"
)

// secondNurseColumns are those of a visit, or of a kind of care, that takes two nurses.
var secondNurseColumns = []column{colNursesNeeded, colSecondSkills, colSecondStay}

// gapColumns tie a visit to the patient's previous one.
var gapColumns = []column{colAfterPrevious, colSameNurse}

// readSecondNurse takes skills or a stay for a second nurse to mean that one is needed, unless the row says otherwise.
func readSecondNurse(r *row) care.SecondNurse {
	second := care.SecondNurse{Skills: parse.List(r.text(colSecondSkills)), Stay: r.duration(colSecondStay)}
	nurses := 1
	if len(second.Skills) > 0 || second.Stay > 0 {
		nurses = 2
	}
	readNumber(r, colNursesNeeded, &nurses, 1, 2)
	if nurses != 2 {
		return care.SecondNurse{}
	}
	second.Needed = true
	return second
}

func readGap(r *row) care.Gap {
	gap := readOr(r, colAfterPrevious, func(cell spreadsheet.Cell) (care.Gap, *spreadsheet.Fault) {
		var unit time.Duration
		if words := heading.Read(r.table.headingOf(colAfterPrevious)); words.Has("minutes", "min", "hours", "heure") {
			unit = unitOf(words)
		}
		return parse.CellGap(cell, unit)
	}, care.Gap{})
	gap.SameNurse = r.yes(colSameNurse)
	return gap
}

// setSecondNurse fills the [secondNurseColumns]. An empty cell would take what the kind of care says.
func (r record) setSecondNurse(second, ofKind care.SecondNurse) {
	if !second.Needed {
		r[colNursesNeeded] = spreadsheet.NumberEntry(1)
		return
	}
	r[colNursesNeeded] = spreadsheet.NumberEntry(2)
	r[colSecondSkills] = skillsEntry(second.Skills)
	r[colSecondStay] = durationEntry(second.Stay)
	if len(second.Skills) == 0 && len(ofKind.Skills) > 0 {
		r[colSecondSkills] = noneEntry
	}
}
