package main

import (
	"encoding/json"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/internal/importer"
	"tournee/internal/workbook"
)

type readCommand struct {
	Files []string  `arg:"" name:"file" help:"${help_files}"`
	Date  care.Date `help:"${help_date}" placeholder:"YYYY-MM-DD"`
	listFlags
}

// These types are the output of read, which programs rely on.
type (
	readOutput struct {
		Visits   []readVisit   `json:"visits"`
		Patients []readVisit   `json:"patients,omitempty"`
		Nurses   []readNurse   `json:"nurses"`
		Meetings []readMeeting `json:"meetings,omitempty"`
		Clinic   *readClinic   `json:"clinic,omitempty"`
		// CalledOff and MadeAlready count the rows whose status keeps them out of Visits.
		CalledOff   int                `json:"called_off,omitempty"`
		MadeAlready int                `json:"made_already,omitempty"`
		Problems    []workbook.Problem `json:"problems"`
	}
	readAddress struct {
		Address    string   `json:"address,omitempty"`
		City       string   `json:"city,omitempty"`
		PostalCode string   `json:"postal_code,omitempty"`
		Lat        *float64 `json:"lat,omitempty"`
		Lon        *float64 `json:"lon,omitempty"`
	}
	readVisit struct {
		FileNo string `json:"file_no,omitempty"`
		Name   string `json:"name,omitempty"`
		readAddress
		Phone        string       `json:"phone,omitempty"`
		Care         string       `json:"care,omitempty"`
		Duration     care.Minutes `json:"duration_min,omitempty"`
		Blood        bool         `json:"blood"`
		From         string       `json:"from,omitempty"`
		To           string       `json:"to,omitempty"`
		Windows      [][2]string  `json:"windows,omitempty"`
		Sector       string       `json:"sector,omitempty"`
		FollowUp     string       `json:"follow_up,omitempty"`
		Skills       []string     `json:"skills,omitempty"`
		Nurses       int          `json:"nurses_needed,omitempty"`
		SecondSkills []string     `json:"second_skills,omitempty"`
		SecondStay   care.Minutes `json:"second_stay_min,omitempty"`
		LeastGap     care.Minutes `json:"after_previous_min,omitempty"`
		MostGap      care.Minutes `json:"after_previous_most_min,omitempty"`
		SameNurse    bool         `json:"same_nurse,omitempty"`
		CanWait      bool         `json:"can_wait"`
		Notes        string       `json:"notes,omitempty"`
		Date         care.Date    `json:"date,omitzero"`
		Days         string       `json:"days,omitempty"`
		FirstDay     care.Date    `json:"first_day,omitzero"`
		LastDay      care.Date    `json:"last_day,omitzero"`
		Except       []care.Date  `json:"except,omitempty"`
		Assigned     string       `json:"assigned,omitempty"`
		Order        *int         `json:"order,omitempty"`
	}
	readNurse struct {
		No      string      `json:"no,omitempty"`
		Name    string      `json:"name,omitempty"`
		Phone   string      `json:"phone,omitempty"`
		OnCall  bool        `json:"on_call"`
		Sector  string      `json:"sector,omitempty"`
		Skills  []string    `json:"skills,omitempty"`
		Start   string      `json:"start,omitempty"`
		End     string      `json:"end,omitempty"`
		Rounds  [][2]string `json:"rounds,omitempty"`
		Working bool        `json:"working"`
	}
	readMeeting struct {
		Name   string    `json:"name,omitempty"`
		Nurses []string  `json:"nurses,omitempty"`
		From   string    `json:"from"`
		To     string    `json:"to"`
		Date   care.Date `json:"date,omitzero"`
		Days   string    `json:"days,omitempty"`
		readAddress
	}
	readClinic struct {
		Name  string `json:"name,omitempty"`
		Phone string `json:"phone,omitempty"`
		readAddress
		Cutoffs []string `json:"cutoffs,omitzero"`
	}
)

func (cmd *readCommand) Run(c *console) error {
	lists := cmd.readLists(c, cmd.Files, cmd.Date)
	lists.VerifyAlone()

	encoder := json.NewEncoder(c.out)
	encoder.SetIndent("", " ")
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(listsOutput(lists)); err != nil {
		return err
	}
	return tellListProblems(c, lists)
}

func listsOutput(lists *workbook.ParsedFiles) readOutput {
	// These three are written as [] when they are empty, never as null.
	out := readOutput{Visits: []readVisit{}, Nurses: []readNurse{}, Problems: []workbook.Problem{}}
	out.Problems = append(out.Problems, lists.Problems...)
	for _, v := range lists.List.Visits {
		out.Visits = append(out.Visits, visitOutput(v))
	}
	for _, v := range lists.List.Roster {
		out.Patients = append(out.Patients, visitOutput(v))
	}
	for _, row := range lists.List.Withdrawn {
		if row.Status == care.AlreadyMade {
			out.MadeAlready++
		} else {
			out.CalledOff++
		}
	}
	for _, n := range lists.List.Nurses {
		out.Nurses = append(out.Nurses, nurseOutput(n))
	}
	for _, m := range lists.List.Meetings {
		out.Meetings = append(out.Meetings, meetingOutput(m))
	}
	if row := lists.List.Clinic; row != nil {
		out.Clinic = clinicOutput(row)
	}
	return out
}

func nurseOutput(n importer.NurseRow) readNurse {
	out := readNurse{
		No:      n.No,
		Name:    n.Name,
		Phone:   n.Phone,
		OnCall:  n.OnCall,
		Sector:  n.SectorName,
		Skills:  n.Skills,
		Start:   clockOutput(n.Start),
		End:     clockOutput(n.End),
		Working: n.Working,
	}
	if hours := n.Shift(care.Hours{}); hours.IsSplit() {
		out.Rounds = rangesOutput(hours.Rounds())
	}
	return out
}

func meetingOutput(m importer.MeetingRow) readMeeting {
	out := readMeeting{
		Name:        m.Name,
		Nurses:      m.Nurses,
		From:        m.Hours.From.String(),
		To:          m.Hours.To.String(),
		readAddress: addressOutput(m.Address),
	}
	if m.Rule != nil && m.Rule.IsOnce() {
		out.Date = m.Rule.First
	} else if m.Rule != nil {
		out.Days = describe.Days(i18n.English, *m.Rule)
	}
	return out
}

func rangesOutput(ranges []care.Hours) (out [][2]string) {
	for _, hours := range ranges {
		out = append(out, [2]string{hours.From.String(), hours.To.String()})
	}
	return out
}

func clinicOutput(row *importer.ClinicRow) *readClinic {
	out := &readClinic{Name: row.Name, Phone: row.Phone, readAddress: addressOutput(row.Address)}
	// A list that says "none" gives [], and one that says nothing gives no key.
	if row.Cutoffs != nil {
		out.Cutoffs = []string{}
	}
	for _, cutoff := range row.Cutoffs {
		out.Cutoffs = append(out.Cutoffs, cutoff.String())
	}
	return out
}

func visitOutput(v importer.VisitRow) readVisit {
	out := readVisit{
		FileNo:       v.FileNo,
		Name:         v.Name,
		readAddress:  addressOutput(v.Home),
		Phone:        v.Phone,
		Care:         v.Care,
		Duration:     v.Duration,
		Blood:        v.Blood,
		Sector:       v.Sector,
		FollowUp:     v.FollowUp,
		Skills:       v.Skills,
		SecondSkills: v.Second.Skills,
		SecondStay:   v.Second.Stay,
		LeastGap:     v.After.Least,
		MostGap:      v.After.Most,
		SameNurse:    v.After.SameNurse,
		CanWait:      v.CanWait,
		Notes:        v.Notes,
		Date:         v.Date,
		Assigned:     v.Assigned,
		Order:        v.Order,
	}
	if r := v.Rule; r != nil {
		out.Days = describe.Days(i18n.English, *r)
		out.FirstDay = r.First
		out.LastDay = r.Last
		out.Except = r.Except
	}
	if v.Window.From != care.AnyTime.From {
		out.From = v.Window.From.String()
	}
	if v.Window.To != care.AnyTime.To {
		out.To = v.Window.To.String()
	}
	out.Windows = rangesOutput(v.Several)
	if v.Second.Needed {
		out.Nurses = 2
	}
	return out
}

func addressOutput(a care.Address) readAddress {
	out := readAddress{Address: a.Street, City: a.City, PostalCode: a.PostalCode}
	if a.Located() {
		out.Lat = new(a.Position.Lat())
		out.Lon = new(a.Position.Lon())
	}
	return out
}

func clockOutput(c *care.Clock) string {
	if c == nil {
		return ""
	}
	return c.String()
}
