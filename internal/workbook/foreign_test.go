package workbook_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"
	_ "time/tzdata"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/i18n"
	"tournee/internal/workbook"
)

var (
	thursday = care.DateOf(time.Date(2027, time.March, 25, 0, 0, 0, 0, time.UTC))
	quebec   = fixture.Must(time.LoadLocation("America/Toronto"))
)

// readOnThursday reads a file in Québec, with answers such as "times=windows", "Heading:meaning" or "Value>text".
func readOnThursday(data string, answers ...string) *workbook.ParsedFiles {
	given := workbook.Answers{
		Columns: map[string]string{},
		Values:  map[string]string{},
		Topics:  map[workbook.Topic]workbook.Answer{},
	}
	for _, answer := range answers {
		if value, text, isValue := strings.Cut(answer, ">"); isValue {
			given.Values[value] = text
		} else if heading, meaning, isColumn := strings.Cut(answer, ":"); isColumn {
			given.Columns[heading] = meaning
		} else if topic, text, isTopic := strings.Cut(answer, "="); isTopic {
			given.Topics[workbook.Topic(topic)] = workbook.Answer(text)
		}
	}
	parsed := workbook.Read(i18n.English, workbook.File{Name: "list", Data: []byte(data)})
	parsed.Choose(func(choices *workbook.Choices) {
		choices.ImportDate = thursday
		choices.Local = quebec
		choices.Answers = given
	})
	parsed.VerifyAlone()
	return parsed
}

// visitLines gives a line for each visit, with only the fields that it fills.
func visitLines(parsed *workbook.ParsedFiles) []string {
	var lines []string
	for _, v := range parsed.List.Visits {
		var date, draw string
		if v.Date != 0 {
			date = v.Date.String()
		}
		if v.Blood {
			draw = "draw"
		}
		fields := []string{
			v.FileNo, v.Name, v.Home.Street, v.Home.City, v.Phone, v.Care, draw, date,
			i18n.English.Windows(v.Windows()), fmt.Sprint(v.Duration), v.Assigned, v.Sector, v.Notes,
		}
		fields = slices.DeleteFunc(fields, func(field string) bool { return field == "" })
		lines = append(lines, strings.Join(fields, " | "))
	}
	return lines
}

// foreignList is a list, the topic that it must ask about before any answer, and its visits after the answers.
type foreignList struct {
	name, data string
	asks       workbook.Topic
	answers    []string
	want       []string
}

func (list foreignList) check(t *testing.T) {
	t.Helper()
	unanswered := readOnThursday(list.data)
	var asked workbook.Topic
	for _, q := range unanswered.OpenQuestions() {
		asked = cmp.Or(asked, q.Topic)
	}
	if asked != list.asks || unanswered.Failed() != (list.asks != "") {
		t.Errorf("it asks about %q, want %q:\n%s", asked, list.asks, problemsText(unanswered))
	}

	parsed := readOnThursday(list.data, list.answers...)
	if got := visitLines(parsed); !slices.Equal(got, list.want) || parsed.Failed() {
		t.Errorf("got  %q\nwant %q\n%s", got, list.want, problemsText(parsed))
	}
}

func checkLists(t *testing.T, lists []foreignList) {
	t.Helper()
	for _, list := range lists {
		t.Run(list.name, list.check)
	}
}
