package workbook

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"tournee/internal/collections"
	"tournee/internal/i18n"
	"tournee/internal/parse"
)

// Topic is what a question is about. Clinics store the answers under these names, so they must not change.
type Topic string

// The topics of a question.
const (
	// AboutColumn asks for the meaning of a column, and AboutStatus whether a status or a note calls a visit off.
	AboutColumn Topic = "column"
	AboutStatus Topic = "status"
	// AboutTitle asks what a sheet's name, or a title between the rows, says of those rows.
	AboutTitle Topic = "title"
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
	asAppointments    Answer = "appointments"
	asWindows         Answer = "windows"
	toLocalTime       Answer = "local"
	asWritten         Answer = "written"
	skipStruck        Answer = "skip"
	readStruck        Answer = "read"
	dateAbove         Answer = "above"
	dateImported      Answer = "imported"
	asOrdinary        Answer = "ordinary"
	onDayAfter        Answer = "next"
	asDraws           Answer = "draws"
	leftUnread        Answer = "unread"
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
		AboutTitle:   {asOrdinary, onDayAfter, asDraws, statusNotToBeMade, leftUnread},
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
	// Column counts from 0. It is set for AboutColumn. Value is the text of AboutStatus and AboutTitle.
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
	// Values holds, by its text, the answer about a status or a title, or what replaces an unreadable value.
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

// Key is that of the question's answer in [care.ColumnMapping.Answers].
func (q Question) Key() string {
	if q.Value == "" {
		return string(q.Topic)
	}
	return string(q.Topic) + ":" + ValueKey(q.Value)
}

// storedAnswer is the answer that the table's mapping has, or empty.
func (t *table) storedAnswer(q Question) Answer { return Answer(t.mapping.Answers[q.Key()]) }

// givenAnswer is the one of [Choices.Answers], or else the stored one, or empty.
func (t *table) givenAnswer(q Question) Answer {
	given := t.files.Choices.Answers
	if q.Value == "" {
		return cmp.Or(given.Topics[q.Topic], t.storedAnswer(q))
	}
	for text, answer := range given.Values {
		if ValueKey(text) == ValueKey(q.Value) && slices.Contains(q.Topic.Answers(), Answer(answer)) {
			return Answer(answer)
		}
	}
	return t.storedAnswer(q)
}

// keepAnswer has the import remember an answer for the next list.
func (t *table) keepAnswer(q Question, answer Answer) {
	if t.storedAnswer(q) == answer {
		return
	}
	t.mapping.Answers = collections.CloneMap(t.mapping.Answers)
	t.mapping.Answers[q.Key()] = string(answer)
	t.remember()
}

// decide gives the user's answer to a question, and keeps it. If there is none, it asks at a row, and gives the guess.
func (t *table) decide(q Question, rowNumber int) Answer {
	answer := t.givenAnswer(q)
	if answer == "" {
		t.ask(q, rowNumber)
		return q.Answer
	}
	t.keepAnswer(q, answer)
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
	// A column of free text that is taken for statuses must not raise a question for each row.
	const mostQuestions = 60
	index := slices.IndexFunc(t.questions, func(other Question) bool {
		return other.Topic == q.Topic && other.Column == q.Column && strings.EqualFold(other.Value, q.Value)
	})
	switch {
	case index < 0 && q.Value != "" && len(t.questions) >= mostQuestions && t.hasOpenQuestion():
		return false
	case index < 0:
		t.questions = append(t.questions, q)
	case q.Open && !t.questions[index].Open:
		t.questions[index] = q
	default:
		return false
	}
	return true
}

func (t *table) hasOpenQuestion() bool {
	return slices.ContainsFunc(t.questions, func(q Question) bool { return q.Open })
}
