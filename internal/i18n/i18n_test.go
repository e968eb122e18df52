package i18n_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"iter"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode"

	"github.com/BurntSushi/toml"

	"tournee/assets"
	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/fixture"
	"tournee/internal/i18n"
	"tournee/solver/model"
)

// keyPrefixes lists the types whose constants are the ends of message keys, with the starts of those keys.
var keyPrefixes = map[string][]string{
	"Answer":          {"answer."},
	"Topic":           {"topic."},
	"About":           {"about."},
	"ChangeKind":      {"tally.", "verdict."},
	"CureKind":        {"cure."},
	"WaitReason":      {"wait."},
	"CallMark":        {"call."},
	"CheckKind":       {"check.", "checks."},
	"column":          {"column."},
	"Field":           {"column."},
	"Match":           {"match."},
	"ObjectivePreset": {"leaning."},
	"Obstacle":        {"obstacle."},
	"Occasion":        {"occasion."},
	"RemedyKind":      {"means."},
	"Rule":            {"rule."},
	"Severity":        {"severity."},
}

var placeholder = regexp.MustCompile(`\{\{\.(\w+)\}\}`)

// messages gives the sorted names of each message's values. A message with plural forms has "n" among them.
func messages(t *testing.T, code string) map[string][]string {
	t.Helper()
	var file map[string]any
	fixture.Must(toml.DecodeFS(assets.Translations, "translations/"+code+".toml", &file))

	all := map[string][]string{}
	for key, message := range file {
		text, _ := message.(string)
		if forms, plural := message.(map[string]any); plural {
			text = forms["one"].(string) + forms["other"].(string) + "{{.n}}"
		}
		if text == "" {
			t.Errorf("%s is empty in %s", key, code)
		}

		var names []string
		for _, match := range placeholder.FindAllStringSubmatch(text, -1) {
			names = append(names, match[1])
		}
		slices.Sort(names)
		all[key] = slices.Compact(names)
	}
	return all
}

func nodesOf(path string) iter.Seq[ast.Node] {
	return ast.Preorder(fixture.Must(parser.ParseFile(token.NewFileSet(), path, nil, 0)))
}

// inspectSource visits each node of each Go file of the module, except the tests.
func inspectSource(t *testing.T, visit func(ast.Node)) {
	t.Helper()
	fixture.OK(t, filepath.WalkDir(fixture.Root(), func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go") {
			for node := range nodesOf(path) {
				visit(node)
			}
		}
		return err
	}))
}

// stringLiteral gives the value of a string literal, and "" for any other node.
func stringLiteral(node ast.Node) string {
	if literal, ok := node.(*ast.BasicLit); ok && literal.Kind == token.STRING {
		return fixture.Must(strconv.Unquote(literal.Value))
	}
	return ""
}

var keyPattern = regexp.MustCompile(`^([a-z]+)\.[a-z_]+$`)

// looksLikeKey reports whether a text has the shape of a key in one of the groups, and is not the name of a file.
func looksLikeKey(text string, groups map[string]bool) bool {
	match := keyPattern.FindStringSubmatch(text)
	extension := filepath.Ext(text)
	return match != nil && groups[match[1]] && extension != ".json" && extension != ".xlsx"
}

// keysOfConstant gives the keys that a constant of a type in [keyPrefixes] stands for.
func keysOfConstant(node ast.Node) []string {
	spec, ok := node.(*ast.ValueSpec)
	if !ok || len(spec.Values) != 1 {
		return nil
	}
	typeName, ok := spec.Type.(*ast.Ident)
	value := stringLiteral(spec.Values[0])
	if !ok || value == "" {
		return nil
	}

	var keys []string
	for _, prefix := range keyPrefixes[typeName.Name] {
		keys = append(keys, prefix+value)
	}
	return keys
}

// messageCall reads a call of T or Count: its key, if that is a literal, and the sorted names of its values.
func messageCall(node ast.Node) (key string, names []string) {
	call, ok := node.(*ast.CallExpr)
	if !ok || len(call.Args) == 0 {
		return "", nil
	}
	method, ok := call.Fun.(*ast.SelectorExpr)
	if !ok {
		return "", nil
	}

	pairs := call.Args[1:]
	switch {
	case method.Sel.Name == "Count" && len(pairs) > 0:
		names = []string{"n"}
		pairs = pairs[1:]
	case method.Sel.Name != "T":
		return "", nil
	}
	for pair := range slices.Chunk(pairs, 2) {
		names = append(names, stringLiteral(pair[0]))
	}
	slices.Sort(names)
	return stringLiteral(call.Args[0]), names
}

func TestBothLanguagesHaveEachMessageWithTheSameValues(t *testing.T) {
	english := messages(t, "en")
	french := messages(t, "fr")
	for key, inEnglish := range english {
		inFrench, exists := french[key]
		if !exists {
			t.Errorf("%s has no French", key)
		} else if !slices.Equal(inEnglish, inFrench) {
			t.Errorf("%s takes %v in English and %v in French; want the same", key, inEnglish, inFrench)
		}
	}
	for key := range french {
		if _, exists := english[key]; !exists {
			t.Errorf("%s has no English", key)
		}
	}
}

func TestTheSourceAndTheMessagesAgree(t *testing.T) {
	known := messages(t, "en")
	groups := map[string]bool{}
	for key := range known {
		group, _, _ := strings.Cut(key, ".")
		groups[group] = true
	}

	used := map[string]bool{}
	inspectSource(t, func(node ast.Node) {
		if text := stringLiteral(node); looksLikeKey(text, groups) {
			used[text] = true
		}
		for _, key := range keysOfConstant(node) {
			used[key] = true
		}
		if key, given := messageCall(node); known[key] != nil && !slices.Equal(given, known[key]) {
			t.Errorf("%s is given %v; want %v", key, given, known[key])
		}
	})

	for key := range used {
		if _, exists := known[key]; !exists {
			t.Errorf("%s has no message", key)
		}
	}
	for key := range known {
		if !used[key] {
			t.Errorf("%s is never used", key)
		}
	}
}

func TestTimesDatesAndPlurals(t *testing.T) {
	en := i18n.For("en-CA")
	fr := i18n.For("fr_CA")
	late := care.Breach{Rule: model.SamplesLate, Drawn: care.At(9, 12), At: care.At(10, 7), By: 7}
	for _, test := range []struct{ name, got, want string }{
		{name: "English clock", got: en.Clock(care.At(8, 5)), want: "8:05"},
		{name: "French clock", got: fr.Clock(care.At(8, 30)), want: "8 h 30"},
		{name: "minutes", got: en.Minutes(45), want: "45 min"},
		{name: "hours and minutes", got: en.Minutes(580), want: "9 h 40"},
		{name: "whole hours", got: fr.Minutes(120), want: "2 h"},
		{name: "decimal comma", got: fr.Number(1.25, -1), want: "1,25"},
		{name: "English date", got: en.Date(20809), want: "Tuesday 22 December 2026"},
		{name: "French first of the month", got: fr.Date(20819), want: "vendredi 1er janvier 2027"},
		{name: "English zero is plural", got: en.Count("tour.visits", 0), want: "0 visits"},
		{name: "French zero is singular", got: fr.Count("tour.visits", 0), want: "0 visite"},
		{name: "French plural", got: fr.Count("tour.visits", 2), want: "2 visites"},
		{name: "a value stays as it is", got: en.T("stop.file", "number", "<{{.n}}&>"), want: "file <{{.n}}&>"},
		{
			name: "a whole sentence",
			got:  describe.Breach(en, care.Tour{}, late),
			want: "Sample from 9:12 reaches the clinic at 10:07, 7 minutes late.",
		},
	} {
		t.Run(test.name, func(t *testing.T) {
			if strings.ReplaceAll(test.got, "\u00a0", " ") != test.want {
				t.Errorf("got %q, want %q", test.got, test.want)
			}
		})
	}
}

// errorFormats lists the formats of the errors that a file of the module makes.
func errorFormats(file string) []string {
	makers := []string{"errors.New", "fmt.Errorf", "f.addf"}
	var formats []string
	for node := range nodesOf(filepath.Join(fixture.Root(), file)) {
		if call, ok := node.(*ast.CallExpr); ok && slices.Contains(makers, types.ExprString(call.Fun)) {
			formats = append(formats, stringLiteral(call.Args[0]))
		}
	}
	return formats
}

func TestEachErrorOfTheFileReadersHasItsFrench(t *testing.T) {
	verb := regexp.MustCompile(`%[.\d]*[a-z]`)
	for _, file := range []string{
		"solver/model/files.go",
		"solver/model/validate.go",
		"internal/lab/lp.go",
		"internal/lab/solomon.go",
	} {
		for _, format := range errorFormats(file) {
			english := verb.ReplaceAllString(format, "7")
			if strings.ContainsFunc(english, unicode.IsLetter) && i18n.French.TranslateEnglish(english) == english {
				t.Errorf("%s: relayed.toml lacks %q", file, format)
			}
		}
	}
}

func TestATranslatedErrorKeepsItsPlacesValuesAndOtherLines(t *testing.T) {
	got := i18n.French.TranslateEnglish("a.json: problem: a cutoff is -1, outside 0 to 9\nb")

	const want = "a.json: problem: une heure limite vaut -1, hors des limites de 0 à 9\nb"
	if strings.ReplaceAll(got, "\u00a0", "") != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

// In Québec a colon and quotation marks take a no-break space, and the other marks take no space. Apostrophes are
// curly.
func TestFrenchIsSetAsInQuebec(t *testing.T) {
	text := fixture.Must(assets.Translations.ReadFile("translations/fr.toml"))
	mistake := regexp.MustCompile(`.{0,20}([ \x{a0}][?!;]| [:»]|« |\pL: |\pL'\pL).{0,20}`)
	for _, excerpt := range mistake.FindAll(text, -1) {
		t.Errorf("wrong spacing or apostrophe in %q", excerpt)
	}
}
