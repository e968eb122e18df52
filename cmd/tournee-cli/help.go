package main

import (
	"io"
	"strings"

	"github.com/alecthomas/kong"

	"tournee/assets"
	"tournee/internal/i18n"
)

// newParser writes help and the version to answer, and never ends the program.
func newParser(l *i18n.Language, answer io.Writer) *kong.Kong {
	parser := kong.Must(new(commands),
		kong.Name("tournee-cli"), kong.Description(l.T("help.program")), helpTexts(l),
		kong.Vars{"version": "tournee-cli " + assets.Version}, kong.Writers(answer, io.Discard),
		kong.Exit(func(int) {}), kong.ConfigureHelp(kong.HelpOptions{Compact: true}))
	parser.Model.HelpFlag.Help = l.T("help.help")
	return parser
}

// languageFlag finds the last --lang ahead of the parser, whose help depends on it.
func languageFlag(args []string) (code string) {
	for i, arg := range args {
		if value, found := strings.CutPrefix(arg, "--lang="); found {
			code = value
		} else if arg == "--lang" && i+1 < len(args) {
			code = args[i+1]
		}
	}
	return code
}

// helpTexts gives the message help.x to the tag ${help_x}.
func helpTexts(l *i18n.Language) kong.Vars {
	vars := kong.Vars{}
	for _, key := range []i18n.Key{
		"help.version", "help.lang", "help.plan", "help.solve", "help.check", "help.read", "help.blank",
		"help.import", "help.export", "help.data", "help.add", "help.files", "help.sample", "help.out", "help.date", "help.problem", "help.plan_file", "help.blank_file",
		"help.dates", "help.skip_hidden", "help.paper", "help.qr", "help.initials", "help.draft",
		"help.map", "help.addresses", "help.locate", "help.travel", "help.town", "help.address_file", "help.pairs_file",
		"help.sectors", "help.count", "help.compare", "help.generate", "help.lp", "help.homes", "help.solomon", "help.visits", "help.blood", "help.follow_ups", "help.sector_count",
		"help.first", "help.selection", "help.duplicates", "help.elite", "help.diverse",
		"help.from", "help.keep", "help.method", "help.time", "help.iterations", "help.seed", "help.problem_seed", "help.workers",
	} {
		vars[strings.Replace(string(key), ".", "_", 1)] = l.T(key)
	}
	return vars
}
