package main

import (
	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/parse"
	"tournee/internal/workbook"
)

const passwordVariable = "TOURNEE_WORKBOOK_PASSWORD"

// listFlags answer in advance what the window would ask about a list.
type listFlags struct {
	Dates      parse.DateOrder `help:"${help_dates}" enum:",dmy,mdy,ymd" default:"" placeholder:"dmy|mdy|ymd"`
	SkipHidden bool            `help:"${help_skip_hidden}"`
	Column     []pair          `help:"${help_column}" sep:"none" placeholder:"HEADING=MEANING"`
	Value      []pair          `help:"${help_value}" sep:"none" placeholder:"TEXT=TEXT"`
	Answer     []topicAnswer   `help:"${help_answer}" sep:"none" placeholder:"TOPIC=ANSWER"`
}

// readLists reads some files, and asks for the password of each that has one. The result holds their problems.
// date is the day being imported, or 0 for tomorrow.
func (f listFlags) readLists(c *console, paths []string, date care.Date) *workbook.ParsedFiles {
	l := c.language
	lists := workbook.Read(l)
	lists.Choose(func(choices *workbook.Choices) {
		choices.DateOrder = f.Dates
		choices.SkipHidden = f.SkipHidden
		choices.Answers = f.answers()
		choices.ImportDate = date
	})
	lists.AddFiles(paths...)

	for _, name := range lists.Locked {
		// Without a password the file stays locked, which is then one of the problems.
		password, _ := c.askSecret(passwordVariable, l.T("cli.password", "name", name))
		if password != "" {
			lists.Choose(func(choices *workbook.Choices) { choices.Passwords[name] = password })
		}
	}

	if len(lists.Locked) > 0 {
		c.tell(l.T("cli.needs_password"))
	}
	return lists
}

// tellListProblems is like [tellProblems], and then says how to answer each open question.
func tellListProblems(c *console, lists *workbook.ParsedFiles) error {
	err := tellProblems(c, lists.Problems)
	for _, advice := range adviceFor(c.language, lists) {
		c.tell(advice)
	}
	return err
}

// tellProblems writes a message for each problem of some lists. It returns [errReported] if any is an error.
func tellProblems(c *console, problems []workbook.Problem) error {
	l := c.language
	var err error
	for _, p := range problems {
		if p.Severity == workbook.Error {
			err = errReported
		}
		text := p.Message
		if where := p.Where(l); where != "" {
			text = l.T("error.at", "where", where, "cause", text)
		}
		c.tell(l.T("error.at", "where", l.T("severity."+i18n.Key(p.Severity)), "cause", text))
	}
	return err
}
