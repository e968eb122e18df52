package ui

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/parse"
	"tournee/internal/spreadsheet"
	"tournee/internal/workbook"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// columnsForm shows every column of a sheet with a few of its values and its likely meaning, under the questions that
// the sheet leaves open. Its answers are kept for all lists with the same headings.
type columnsForm struct {
	session *session
	preview workbook.Preview
	form    *form.Form

	// These are the drafts. answers has one for each of the preview's questions, and meanings one for each column.
	table    string
	headless bool
	answers  []workbook.Answer
	meanings []string
}

// editColumns opens the form for the sheet shown, at a column, or at its start for -1.
func (g *importGrid) editColumns(column int, introduction ...kit.StyledText) {
	s := g.session
	preview := g.preview()
	key, mapping := preview.ColumnMapping()
	introduction = append(introduction, kit.Quiet(s.T("hint.remembered")))
	c := &columnsForm{
		session:  s,
		preview:  preview,
		form:     s.newForm(i18n.Line(s.T("import.columns"), preview.Name()), introduction...),
		table:    mapping.Table,
		headless: mapping.Headless,
	}
	fields := c.addFields()

	asked := firstQuestion(g.files)
	c.form.AfterConfirm = func() {
		hasOtherColumns := c.table != mapping.Table && c.table != workbook.Unused || c.headless != mapping.Headless
		g.choose(func(choices *workbook.Choices) { choices.ColumnMappings[key] = c.applyTo(mapping) })
		if hasOtherColumns {
			g.editColumns(-1)
		} else if firstQuestion(g.files) != asked {
			g.askFirstQuestion()
		}
	}
	c.form.Show("common.ok", always)
	if column >= 0 {
		c.form.GoTo(fields[column])
	}
}

// firstQuestion is zero if no question is open.
func firstQuestion(files *workbook.ParsedFiles) workbook.Problem {
	index := slices.IndexFunc(files.Problems, func(p workbook.Problem) bool { return p.IsQuestion })
	if index < 0 {
		return workbook.Problem{}
	}
	return files.Problems[index]
}

// askFirstQuestion opens the form for the first sheet that has an open question, if any has.
func (g *importGrid) askFirstQuestion() {
	if problem := firstQuestion(g.files); problem.IsQuestion {
		g.correct(problem)
	}
}

// addFields puts what is asked first, and returns the field of each column.
func (c *columnsForm) addFields() []*form.Field {
	s := c.session
	questions := c.preview.Questions()
	_, width := c.preview.Size()
	c.answers = make([]workbook.Answer, len(questions))
	c.meanings = make([]string, width)
	fields := make([]*form.Field, width)

	for i, q := range questions {
		switch {
		case q.Open && q.Topic == workbook.AboutColumn:
			fields[q.Column] = c.addColumn(q.Column).WithNotice(q.Message)
		case q.Open:
			c.addQuestion(i).WithNotice(c.messageOf(q))
		}
	}
	for i, q := range questions {
		if !q.Open {
			c.addQuestion(i)
		}
	}

	if len(questions) > 0 {
		c.form.AddRow(kit.RichText(kit.Strong(s.T("import.other_columns"))))
	}
	for column := range width {
		if fields[column] == nil {
			fields[column] = c.addColumn(column).WithHint(c.samples(column))
		}
	}
	form.Dropdown(c.form, "import.sheet_holds", &c.table, sheetTableOptions(s))
	c.form.Checkbox("import.headless", &c.headless)
	return fields
}

// messageOf says at which row a question arises, since the form hides the sheet.
func (c *columnsForm) messageOf(q workbook.Question) string {
	if q.Row == 0 {
		return q.Message
	}
	s := c.session
	row := i18n.Capital(s.T("read.row", "number", strconv.Itoa(q.Row)))
	return s.T("error.at", "where", i18n.Line(row, c.preview.NameOnRow(q.Row)), "cause", q.Message)
}

func (c *columnsForm) samples(column int) string {
	const margin = 24
	return kit.Quiet(c.preview.Samples(column)).Truncated(form.NoteWidth - margin).Text
}

func (c *columnsForm) addColumn(column int) *form.Field {
	heading, _ := c.preview.Column(column)
	c.meanings[column] = c.preview.Guess(column)
	field := form.Dropdown(c.form, "topic.column", &c.meanings[column], columnMeaningOptions(c.session, c.table))
	return field.WithLabel(heading).WithCheck(func() error {
		meaning := c.meanings[column]
		first := slices.Index(c.meanings, meaning)
		other, _ := c.preview.Column(first)
		return c.form.ErrorIf(first != column && !workbook.MayRepeat(meaning), "import.meaning_taken", "name", other)
	})
}

func (c *columnsForm) addQuestion(index int) *form.Field {
	s := c.session
	q := c.preview.Questions()[index]
	c.answers[index] = q.Answer
	label := "topic." + i18n.Key(q.Topic)
	if q.Topic == workbook.AboutDuration {
		return form.Parsed(c.form, label, string(q.Answer), &c.answers[index], form.OrEmpty(parseMinutesAnswer, ""))
	}

	var options []form.Option[workbook.Answer]
	for _, answer := range q.Topic.Answers() {
		options = append(options, form.Option[workbook.Answer]{Value: answer, Name: s.T("answer." + i18n.Key(answer))})
	}
	// The command line may have named a time zone.
	if q.Answer != "" && !slices.Contains(q.Topic.Answers(), q.Answer) {
		options = append(options, form.Option[workbook.Answer]{Value: q.Answer, Name: string(q.Answer)})
	}
	field := form.Dropdown(c.form, label, &c.answers[index], options)
	if q.Value != "" {
		field.WithLabel(s.T("import.value", "name", s.T(label), "value", spreadsheet.Excerpt(q.Value)))
	}
	return field
}

func parseMinutesAnswer(l *i18n.Language, text string) (workbook.Answer, error) {
	minutes, err := parse.Duration(l, text)
	return workbook.Answer(strconv.Itoa(int(minutes))), err
}

// applyTo adds to a mapping what was asked, and what the user has changed. The rest stays a guess, which is made anew
// for each list, since tomorrow's values may show that a column matters.
func (c *columnsForm) applyTo(mapping care.ColumnMapping) care.ColumnMapping {
	if c.table != mapping.Table {
		return care.ColumnMapping{Table: c.table, Headless: c.headless}
	}

	for column, meaning := range c.meanings {
		_, current := c.preview.Column(column)
		if meaning != cmp.Or(current, workbook.Unused) || c.headless {
			mapping.Columns[column] = meaning
		}
	}
	for i, q := range c.preview.Questions() {
		switch answer := c.answers[i]; {
		case q.Topic == workbook.AboutColumn:
			mapping.Columns[q.Column] = c.meanings[q.Column]
		case !q.Open && answer == q.Answer:
			continue
		default:
			mapping.Answers[q.Key()] = string(answer)
		}
	}
	mapping.Headless = c.headless
	return mapping
}

// columnMeaningOptions are in the order of their names, after "Not read".
func columnMeaningOptions(s *session, table string) []form.Option[string] {
	var options []form.Option[string]
	for _, meaning := range workbook.Meanings(table) {
		options = append(options, form.Option[string]{Value: meaning, Name: s.T("column." + i18n.Key(meaning))})
	}
	slices.SortFunc(options, func(a, b form.Option[string]) int {
		return strings.Compare(care.Fold(a.Name), care.Fold(b.Name))
	})
	return slices.Insert(options, 0, notReadOption(s))
}

func sheetTableOptions(s *session) []form.Option[string] {
	var options []form.Option[string]
	for _, table := range workbook.TableNames() {
		options = append(options, form.Option[string]{Value: table, Name: s.T(i18n.Key(table))})
	}
	return append(options, form.Option[string]{Value: workbook.Unused, Name: s.T("import.nothing_to_read")})
}

func notReadOption(s *session) form.Option[string] {
	return form.Option[string]{Value: workbook.Unused, Name: i18n.Capital(s.T("import.not_read"))}
}
