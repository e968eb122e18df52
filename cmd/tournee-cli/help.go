package main

import (
	"io"
	"strings"

	"github.com/alecthomas/kong"

	"tournee/assets"
	"tournee/internal/i18n"
)

// newParser makes a parser that writes the help and the version to out, and never ends the program.
func newParser(l *i18n.Language, out io.Writer) *kong.Kong {
	parser := kong.Must(new(commands),
		kong.Name("tournee-cli"),
		kong.Description(l.T("help.program")),
		helpTexts(l),
		kong.Vars{"version": "tournee-cli " + assets.Version},
		kong.Writers(out, io.Discard),
		kong.Exit(func(int) {}),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
	)
	parser.Model.HelpFlag.Help = l.T("help.help")
	return parser
}

// languageFlag finds the last --lang before the parser is made, since the parser's help depends on it.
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

// helpKeys lists the messages that the tags of the commands and flags name.
var helpKeys = []i18n.Key{
	// Commands.
	"help.plan", "help.import", "help.export", "help.solve", "help.check", "help.read", "help.locate", "help.travel",
	"help.compare", "help.generate", "help.lp", "help.sectors", "help.blank", "help.simulate",
	// Arguments.
	"help.files", "help.problem", "help.plan_file", "help.blank_file", "help.address_file", "help.pairs_file",
	"help.mornings",
	// Flags of the program.
	"help.version", "help.lang",
	// Flags for clinics, lists, maps and sectors.
	"help.data", "help.add", "help.sample", "help.date", "help.dates", "help.skip_hidden",
	"help.column", "help.value", "help.answer",
	"help.map", "help.addresses", "help.town", "help.count",
	// Flags for route sheets.
	"help.out", "help.paper", "help.qr", "help.initials", "help.draft", "help.calls",
	// Flags of the search.
	"help.from", "help.keep", "help.method", "help.time", "help.iterations", "help.seed", "help.workers",
	"help.first", "help.selection", "help.duplicates", "help.elite", "help.diverse",
	// Flags of the generator.
	"help.homes", "help.solomon", "help.visits", "help.blood", "help.follow_ups", "help.sector_count",
	"help.problem_seed", "help.generate_week",
}

// helpTexts gives the message help.x to the tag ${help_x}.
func helpTexts(l *i18n.Language) kong.Vars {
	vars := kong.Vars{}
	for _, key := range helpKeys {
		vars[strings.Replace(string(key), ".", "_", 1)] = l.T(key)
	}
	return vars
}
