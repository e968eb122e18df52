package workbook

import (
	"slices"
	"time"

	"tournee/internal/collections"
	"tournee/internal/i18n"
	"tournee/internal/parse"
)

// Topic is what a question is about. Clinics store the answers under these names, so they must not change.
type Topic string

// The topics of a question.
const (
	// AboutColumn asks for the meaning of a column, and AboutStatus for that of one word in a column of statuses.
	AboutColumn Topic = "column"
	AboutStatus Topic = "status"
	// AboutTimes asks whether a start and an end are an appointment or a window.
	AboutTimes Topic = "times"
	// AboutZone asks what to do with times in another time zone. The answer may also be the name of the clinic's zone.
	AboutZone Topic = "zone"
	// AboutStruck asks what to do with text that is struck out, and with rows that are marked as cancelled.
	AboutStruck Topic = "struck"
	// AboutUndated asks for the day of the rows that have no date, under one that has.
	AboutUndated Topic = "undated"
	// AboutDuration asks for the minutes of a visit that has no duration.
	AboutDuration Topic = "duration"
	// aboutDates is never asked here. It keeps the [Choices.DateOrder] for the next list.
	aboutDates = Topic("dates")
)

// Answer is one of those below, a meaning, a number of minutes or the name of a time zone.
type Answer string

// The answers that can be chosen. Clinics store them too.
const (
	asAppointments Answer = "appointments"
	asWindows      Answer = "windows"
	toLocalTime    Answer = "local"
	asWritten      Answer = "written"
	skipStruck     Answer = "skip"
	readStruck     Answer = "read"
	dateAbove      Answer = "above"
	dateImported   Answer = "imported"
	// These three are words that [parse.CellStatus] reads.
	statusToBeMade    Answer = "scheduled"
	statusNotToBeMade Answer = "cancelled"
	statusAlreadyMade Answer = "completed"
)

// LayoutTopics are those that have one answer for a whole table.
var LayoutTopics = []Topic{AboutTimes, AboutZone, AboutStruck, AboutUndated, AboutDuration}

// Answers lists the answers to choose from. Each has the message "answer." + answer. There are none for a column or a
// duration.
func (t Topic) Answers() []Answer {
	return map[Topic][]Answer{
		AboutStatus:  {statusToBeMade, statusNotToBeMade, statusAlreadyMade},
		AboutTimes:   {asAppointments, asWindows},
		AboutZone:    {toLocalTime, asWritten},
		AboutStruck:  {skipStruck, readStruck},
		AboutUndated: {dateAbove, dateImported},
	}[t]
}

// Accepts reports whether a text answers one of the [LayoutTopics].
func (t Topic) Accepts(answer Answer) bool {
	switch {
	case !slices.Contains(LayoutTopics, t) || answer == "":
		return false
	case t == AboutDuration:
		_, err := parse.Duration(i18n.English, string(answer))
		return err == nil
	case t == AboutZone && !slices.Contains(t.Answers(), answer):
		_, err := time.LoadLocation(string(answer))
		return err == nil
	}
	return slices.Contains(t.Answers(), answer)
}

// Question is something that a table does not say, and that changes who is seen, when or where.
type Question struct {
	Topic Topic
	// Column counts from 0. It is set for AboutColumn and AboutStatus, and Value only for the latter.
	Column  int
	Heading string
	Value   string
	// Row is the number of the first row that raises the question, or 0 if the whole table does.
	Row int
	// Open says that the import waits for the answer. Answer is then the best guess, if there is one.
	Open    bool
	Answer  Answer
	Message string
}

// Answers are given in advance, for every table to which they apply.
type Answers struct {
	// Columns holds meanings by a column's heading or its letter.
	Columns map[string]string
	// Values holds replacements by the text of a cell.
	Values map[string]string
	Topics map[Topic]Answer
}

// OpenQuestions lists the questions of all tables that wait for an answer.
func (f *ParsedFiles) OpenQuestions() []Question {
	var open []Question
	for _, t := range f.tables {
		for _, q := range t.questions {
			if q.Open {
				open = append(open, q)
			}
		}
	}
	return open
}

// answer gives the user's answer on a topic, and keeps it for the next list. It is empty if there is none.
func (t *table) answer(topic Topic) Answer {
	if given := t.files.Choices.Answers.Topics[topic]; given != "" {
		t.keepAnswer(topic, given)
	}
	return Answer(t.mapping.Answers[string(topic)])
}

func (t *table) keepAnswer(topic Topic, answer Answer) {
	if t.mapping.Answers[string(topic)] == string(answer) {
		return
	}
	t.mapping.Answers = collections.CloneMap(t.mapping.Answers)
	t.mapping.Answers[string(topic)] = string(answer)
	t.remember()
}

// decide gives the user's answer to a question. If there is none, it asks at a row, and gives the guess.
func (t *table) decide(q Question, rowNumber int) Answer {
	answer := t.answer(q.Topic)
	if answer == "" {
		t.ask(q, rowNumber)
		return q.Answer
	}
	q.Answer = answer
	t.addQuestion(q)
	return answer
}

// ask stops the import with an open question, unless it has been asked already.
func (t *table) ask(q Question, rowNumber int) {
	q.Open = true
	if rowNumber > t.headings.Number {
		q.Row = rowNumber
	}
	if isNew := t.addQuestion(q); isNew {
		problem := t.problem(Error, rowNumber, q.Heading, q.Message)
		problem.IsQuestion = true
		t.files.report(problem)
	}
}

// addQuestion notes a question, so that the user can see or change its answer. It reports whether that is news.
func (t *table) addQuestion(q Question) bool {
	index := slices.IndexFunc(t.questions, func(other Question) bool {
		return other.Topic == q.Topic && other.Column == q.Column && other.Value == q.Value
	})
	switch {
	case index < 0:
		t.questions = append(t.questions, q)
	case q.Open && !t.questions[index].Open:
		t.questions[index] = q
	default:
		return false
	}
	return true
}
