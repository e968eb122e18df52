package model

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
)

const (
	weekFormat     = "tournee-week/1"
	weekPlanFormat = "tournee-week-plan/1"
)

// ReadWeek reads and validates a week file, gzipped or not. An unknown key is an error.
func ReadWeek(r io.Reader) (*Week, error) {
	var file struct {
		Format string `json:"format"`
		Week
		Nurses []json.RawMessage `json:"nurses"`
		Visits []json.RawMessage `json:"visits"`
		Links  []json.RawMessage `json:"links"`
	}
	if err := readStrictly(r, &file, &file.Format, weekFormat); err != nil {
		return nil, err
	}

	w := &file.Week
	f := new(faults)
	w.Nurses = decodeRecords(f, "nurses", file.Nurses, func(n WeekNurse) NurseID { return n.ID })
	w.Visits = decodeRecords(f, "visits", file.Visits, func(v WeekVisit) VisitID { return v.ID })
	w.Links = decodeLinks(f, file.Links)
	if err := f.err(); err != nil {
		return nil, err
	}
	if err := w.validate(); err != nil {
		return nil, err
	}
	return w, nil
}

// WriteWeek writes a week file.
func WriteWeek(w io.Writer, week *Week) error {
	file := struct {
		Format string `json:"format"`
		Week
	}{Format: weekFormat, Week: *week}
	file.Nurses = orEmpty(week.Nurses)
	file.Visits = orEmpty(week.Visits)
	return json.NewEncoder(w).Encode(file)
}

// MarshalJSON writes a pattern without days as an empty list.
func (p Pattern) MarshalJSON() ([]byte, error) { return json.Marshal(orEmpty([]Day(p))) }

var errNullDay = errors.New("a list of days holds null: every day must be a number")

// UnmarshalJSON refuses null, which would otherwise become a pattern without days.
func (p *Pattern) UnmarshalJSON(data []byte) error {
	if bytes.Equal(data, []byte("null")) {
		return errNullDay
	}
	return json.Unmarshal(data, (*[]Day)(p))
}

// UnmarshalJSON refuses null, which would otherwise become day 0.
func (d *Day) UnmarshalJSON(data []byte) error {
	if bytes.Equal(data, []byte("null")) {
		return errNullDay
	}
	return json.Unmarshal(data, (*int)(d))
}

type weekPlanFile struct {
	Format string `json:"format"`
	WeekPlan
}

// ReadWeekPlan reads the plan of a week, gzipped or not. Keys that other programs added are ignored.
func ReadWeekPlan(r io.Reader) (WeekPlan, error) {
	var file weekPlanFile
	if err := readLeniently(r, &file, &file.Format, weekPlanFormat); err != nil {
		return WeekPlan{}, err
	}

	f := new(faults)
	for _, id := range slices.Sorted(maps.Keys(file.Usual)) {
		checkReal(f, "usual", string(id), float64(file.Usual[id]), -maxDuration, maxDuration)
	}
	for day, plan := range file.Days {
		validateTours(f, fmt.Sprintf("days[%d].tours", day), plan.Tours)
	}
	return file.WeekPlan, f.err()
}

// WriteWeekPlan writes the plan of a week.
func WriteWeekPlan(w io.Writer, plan WeekPlan) error {
	if plan.Usual == nil {
		plan.Usual = map[VisitID]Time{}
	}
	plan.Days = orEmpty(slices.Clone(plan.Days))
	for day := range plan.Days {
		plan.Days[day].Tours = orEmpty(plan.Days[day].Tours)
		plan.Days[day].Unserved = orEmpty(plan.Days[day].Unserved)
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", " ")
	return encoder.Encode(weekPlanFile{Format: weekPlanFormat, WeekPlan: plan})
}
