package workbook

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"tournee/internal/care"
)

// farMetres is beyond any morning's drive.
const farMetres = 150_000

// checkRowsTogether finds what is wrong between rows that each read well.
func (r *Reading) checkRowsTogether() {
	r.checkRepeatedNurses()
	r.checkRepeatedPatients()
	if centre, known := r.centre(); known {
		r.checkDistances(centre)
		if r.clinicRow != nil {
			r.checkDistance(r.clinicRow, r.List.Clinic.Address, centre)
		}
	}
	r.sortProblems()
}

func (r *Reading) checkRepeatedNurses() {
	first := map[string]*row{}
	for i, nurse := range r.List.Nurses {
		key, c := "no "+care.Fold(nurse.No), colNurseNo
		if nurse.No == "" {
			key, c = "name "+care.Fold(nurse.Name), colName
		}
		if earlier, met := first[key]; met {
			r.nurseRows[i].fail(c, r.language.Say("read.nurse_twice", "value", cmp.Or(nurse.No, nurse.Name), "row", strconv.Itoa(earlier.line.number)))
		} else {
			first[key] = r.nurseRows[i]
		}
	}
}

func (r *Reading) checkRepeatedPatients() {
	l, visits := r.language, r.List.Visits
	byNumber, byPatient, byContent := map[string]int{}, map[[3]string]int{}, map[string]int{}
	for i, v := range visits {
		here, identity := r.visitRows[i], v.Identity()
		rowOf := func(j int) string { return strconv.Itoa(r.visitRows[j].line.number) }
		if j := firstIndex(byContent, fmt.Sprint(identity, v.Home, v.Task, v.Date), i); j != i {
			here.report(Warning, here.line.number, "", l.Say("read.row_twice", "row", rowOf(j)))
		}
		if j := firstIndex(byNumber, identity[0], i); v.FileNo != "" && visits[j].Identity() != identity {
			here.warn(colFileNo, l.Say("read.number_shared", "value", v.FileNo, "row", rowOf(j)))
		}
		j := firstIndex(byPatient, identity, i)
		differs := func(c column, earlier, later string) {
			if earlier != "" && later != "" && care.Fold(earlier) != care.Fold(later) {
				here.warn(c, l.Say("read.patient_differs", "value", later, "kept", earlier, "row", rowOf(j)))
			}
		}
		differs(colPhone, visits[j].Phone, v.Phone)
		differs(colSector, visits[j].Sector, v.Sector)
		differs(colFollowUp, visits[j].FollowUp, v.FollowUp)
	}
}

func firstIndex[K comparable](first map[K]int, key K, i int) int {
	if _, met := first[key]; !met {
		first[key] = i
	}
	return first[key]
}

// centre is where most homes are. It takes three to outvote a wrong one.
func (r *Reading) centre() (orb.Point, bool) {
	var homes []orb.Point
	for _, v := range r.List.Visits {
		if v.Home.Located() {
			homes = append(homes, v.Home.Position)
		}
	}
	if len(homes) < 3 {
		return orb.Point{}, false
	}
	var centre orb.Point
	for axis := range centre {
		slices.SortFunc(homes, func(a, b orb.Point) int { return cmp.Compare(a[axis], b[axis]) })
		centre[axis] = homes[len(homes)/2][axis]
	}
	return centre, true
}

func (r *Reading) checkDistances(centre orb.Point) {
	for i, v := range r.List.Visits {
		r.checkDistance(r.visitRows[i], v.Home, centre)
	}
}

func (r *Reading) checkDistance(source *row, a care.Address, centre orb.Point) {
	l, at := r.language, a.Position
	metres := geo.DistanceHaversine(at, centre)
	if !a.Located() || metres <= farMetres || source.failed {
		return
	}
	position := l.Number(at.Lat(), -1) + " / " + l.Number(at.Lon(), -1)
	if geo.DistanceHaversine(orb.Point{at[1], at[0]}, centre) <= farMetres {
		source.fail(colLatitude, l.Say("read.position_swapped", "value", position))
	} else {
		source.fail(colLatitude, l.Say("read.position_far", "value", position, "distance", l.Kilometres(metres/1000)))
	}
}

// sortProblems puts them in the order of the files, after those that are about no sheet.
func (r *Reading) sortProblems() {
	slices.SortStableFunc(r.Problems, func(a, b Problem) int {
		sheetOf := func(p Problem) int { return slices.Index(r.sheets, p.File+"\x00"+p.Sheet) }
		return cmp.Or(cmp.Compare(sheetOf(a), sheetOf(b)), cmp.Compare(a.Row, b.Row))
	})
}
