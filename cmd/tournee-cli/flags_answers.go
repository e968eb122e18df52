package main

import (
	"errors"
	"slices"
	"strings"
	_ "time/tzdata" // Windows has no files of time zones, which --answer zone=… names.

	"tournee/internal/i18n"
	"tournee/internal/workbook"
)

// pair is the value of a flag such as --column HEADING=MEANING.
type pair struct {
	key, value string
}

// UnmarshalText implements [encoding.TextUnmarshaler]. A heading may hold "=", and a meaning does not.
func (p *pair) UnmarshalText(text []byte) error {
	at := strings.LastIndex(string(text), "=")
	if at <= 0 {
		return errors.New("NAME=VALUE")
	}
	p.key = string(text[:at])
	p.value = string(text[at+1:])
	return nil
}

// topicAnswer is the value of --answer.
type topicAnswer pair

// UnmarshalText implements [encoding.TextUnmarshaler]. Its error lists what may be written.
func (a *topicAnswer) UnmarshalText(text []byte) error {
	a.key, a.value, _ = strings.Cut(string(text), "=")
	if workbook.Topic(a.key).Accepts(workbook.Answer(a.value)) {
		return nil
	}
	var forms []string
	for _, topic := range workbook.LayoutTopics {
		forms = append(forms, answerForm(topic))
	}
	return errors.New(strings.Join(forms, ", "))
}

// answerForm is "times=appointments|windows".
func answerForm(topic workbook.Topic) string {
	answers := topic.Answers()
	switch topic {
	case workbook.AboutZone:
		answers = append(answers, "America/Toronto")
	case workbook.AboutDuration:
		answers = []workbook.Answer{"MINUTES"}
	}
	return string(topic) + "=" + joinAnswers(answers)
}

func joinAnswers(answers []workbook.Answer) string {
	texts := make([]string, len(answers))
	for i, answer := range answers {
		texts[i] = string(answer)
	}
	return strings.Join(texts, "|")
}

func (f listFlags) answers() workbook.Answers {
	answers := workbook.Answers{
		Columns: map[string]string{},
		Values:  map[string]string{},
		Topics:  map[workbook.Topic]workbook.Answer{},
	}
	for _, p := range f.Column {
		answers.Columns[p.key] = p.value
	}
	for _, p := range f.Value {
		answers.Values[p.key] = p.value
	}
	for _, a := range f.Answer {
		answers.Topics[workbook.Topic(a.key)] = workbook.Answer(a.value)
	}
	return answers
}

// adviceFor says how to answer each question that some lists leave open.
func adviceFor(l *i18n.Language, lists *workbook.ParsedFiles) []string {
	var advice []string
	add := func(text string) {
		if !slices.Contains(advice, text) {
			advice = append(advice, text)
		}
	}
	if lists.Ambiguous {
		add(l.T("cli.needs_order"))
	}

	questions := lists.OpenQuestions()
	for _, q := range questions {
		add(adviceOn(l, q))
	}
	asksForColumn := slices.ContainsFunc(questions, func(q workbook.Question) bool {
		return q.Topic == workbook.AboutColumn
	})
	lacksColumn := len(questions) == 0 && len(lists.Previews()) > 0 &&
		slices.ContainsFunc(lists.Problems, func(p workbook.Problem) bool { return p.IsQuestion })
	if asksForColumn || lacksColumn {
		add(l.T("cli.meanings", "names", strings.Join(workbook.Meanings(workbook.TableNames()[0]), ", ")))
	}
	return advice
}

func adviceOn(l *i18n.Language, q workbook.Question) string {
	switch q.Topic {
	case workbook.AboutColumn:
		meaning := string(q.Answer)
		if meaning == workbook.Unused {
			meaning = "MEANING"
		}
		flag := "--column " + quoted(q.Heading+"="+meaning)
		return l.T("cli.answer_column", "flag", flag, "other", "--column "+quoted(q.Heading+"="+workbook.Unused))
	case workbook.AboutStatus, workbook.AboutTitle:
		return l.T("cli.answer", "flag", "--value "+quoted(q.Value+"="+joinAnswers(q.Topic.Answers())))
	default:
		return l.T("cli.answer", "flag", "--answer "+answerForm(q.Topic))
	}
}

// quoted makes an argument that can be pasted into a shell. A character that a shell would act on becomes a space,
// which the matching of a heading ignores.
func quoted(text string) string {
	safe := strings.Map(func(r rune) rune {
		if strings.ContainsRune("\"`$\\!%\n", r) {
			return ' '
		}
		return r
	}, text)
	return `"` + safe + `"`
}
