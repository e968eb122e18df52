package main

import (
	"tournee/internal/parse"
	"tournee/internal/workbook"
)

const passwordVariable = "TOURNEE_WORKBOOK_PASSWORD"

// listFlags answer ahead what the window would ask about a list.
type listFlags struct {
	Dates      parse.DateOrder `help:"${help_dates}" enum:",dmy,mdy,ymd" default:"" placeholder:"dmy|mdy|ymd"`
	SkipHidden bool            `help:"${help_skip_hidden}"`
}

func (f listFlags) read(c *console, paths []string) *workbook.ParsedFiles {
	reading := workbook.Read(c.language)
	reading.Choose(func(choices *workbook.Choices) {
		choices.DateOrder = f.Dates
		choices.SkipHidden = f.SkipHidden
	})
	reading.AddFiles(paths...)
	for _, name := range reading.Locked {
		// Without an answer the file stays locked, which the reading reports.
		if password, _ := askSecret(c, passwordVariable, c.language.T("cli.password", "name", name)); password != "" {
			reading.Choose(func(choices *workbook.Choices) { choices.Passwords[name] = password })
		}
	}
	if len(reading.Locked) > 0 {
		c.tell(c.language.T("cli.needs_password"))
	}
	if reading.Ambiguous {
		c.tell(c.language.T("cli.needs_order"))
	}
	return reading
}
