package i18n_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"maps"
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

var placeholder = regexp.MustCompile(`\{\{\.(\w+)\}\}`)

// messages gives the names of each message's values. A message with plural forms has "n" among them.
func messages(t *testing.T, code string) map[string][]string {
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
		for _, m := range placeholder.FindAllStringSubmatch(text, -1) {
			names = append(names, m[1])
		}
		all[key] = slices.Compact(slices.Sorted(slices.Values(names)))
	}
	return all
}

func inspectSource(t *testing.T, visit func(ast.Node)) {
	fixture.OK(t, filepath.WalkDir(fixture.Root(), func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go") {
			for node := range ast.Preorder(fixture.Must(parser.ParseFile(token.NewFileSet(), path, nil, 0))) {
				visit(node)
			}
		}
		return err
	}))
}

func literal(node ast.Node) string {
	if l, ok := node.(*ast.BasicLit); ok && l.Kind == token.STRING {
		return fixture.Must(strconv.Unquote(l.Value))
	}
	return ""
}

func TestBothLanguagesHaveEachMessageWithTheSameValues(t *testing.T) {
	english := messages(t, "en")
	french := messages(t, "fr")
	for _, key := range slices.Concat(slices.Collect(maps.Keys(english)), slices.Collect(maps.Keys(french))) {
		inEnglish, hasEnglish := english[key]
		if inFrench, hasFrench := french[key]; hasEnglish != hasFrench || !slices.Equal(inEnglish, inFrench) {
			t.Errorf("%s: English %v %v, French %v %v", key, hasEnglish, inEnglish, hasFrench, inFrench)
		}
	}
}

func TestTheSourceAndTheMessagesAgree(t *testing.T) {
	// The constants of these types are the ends of keys.
	families := map[string]string{
		"Rule": "rule.", "Obstacle": "obstacle.", "column": "column.", "Severity": "severity.",
		"Field": "column.", "ChangeKind": "tally. verdict.", "About": "about.", "Occasion": "occasion.", "RemedyKind": "means.", "Match": "match.", "ObjectivePreset": "leaning.",
		"CheckKind": "check. checks.",
	}
	known := messages(t, "en")
	used := map[string]bool{}
	groups := map[string]bool{}
	for key := range known {
		groups[strings.Split(key, ".")[0]] = true
	}
	shape := regexp.MustCompile(`^([a-z]+)\.[a-z_]+$`)
	inspectSource(t, func(node ast.Node) {
		text := literal(node)
		if m := shape.FindStringSubmatch(text); m != nil && groups[m[1]] && !slices.Contains([]string{".json", ".xlsx"}, filepath.Ext(text)) {
			used[text] = true
		}
		switch node := node.(type) {
		case *ast.ValueSpec:
			if name, ok := node.Type.(*ast.Ident); ok && len(node.Values) == 1 && literal(node.Values[0]) != "" {
				for prefix := range strings.FieldsSeq(families[name.Name]) {
					used[prefix+literal(node.Values[0])] = true
				}
			}
		case *ast.CallExpr:
			method, ok := node.Fun.(*ast.SelectorExpr)
			if !ok || len(node.Args) == 0 || method.Sel.Name != "T" && method.Sel.Name != "Count" || known[literal(node.Args[0])] == nil {
				return
			}
			given := []string{}
			pairs := node.Args[1:]
			if method.Sel.Name == "Count" {
				given = []string{"n"}
				pairs = pairs[1:]
			}
			for pair := range slices.Chunk(pairs, 2) {
				given = append(given, literal(pair[0]))
			}
			if key := literal(node.Args[0]); !slices.Equal(slices.Sorted(slices.Values(given)), known[key]) {
				t.Errorf("%s takes %v, and is given %v", key, known[key], given)
			}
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
	late := care.Breach{Rule: model.SamplesLate, Drawn: care.At(9, 12), At: care.At(10, 7), By: 7}
	en := i18n.For("en-CA")
	fr := i18n.For("fr_CA")
	for got, want := range map[string]string{
		en.Clock(care.At(8, 5)): "8:05", fr.Clock(care.At(8, 30)): "8 h 30",
		en.Minutes(45): "45 min", en.Minutes(580): "9 h 40", fr.Minutes(120): "2 h", fr.Number(1.25, -1): "1,25",
		en.Date(20809): "Tuesday 22 December 2026", fr.Date(20819): "vendredi 1er janvier 2027",
		en.Count("tour.visits", 0): "0 visits", fr.Count("tour.visits", 0): "0 visite", fr.Count("tour.visits", 2): "2 visites",
		describe.Breach(en, care.Tour{}, late):   "Sample from 9:12 reaches the clinic at 10:07, 7 minutes late.",
		en.T("stop.file", "number", "<{{.n}}&>"): "file <{{.n}}&>",
	} {
		if strings.ReplaceAll(got, "\u00a0", " ") != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestEachErrorOfTheFileReadersHasItsFrench(t *testing.T) {
	verb := regexp.MustCompile(`%[.\d]*[a-z]`)
	for _, file := range []string{"solver/model/files.go", "solver/model/validate.go", "internal/lab/lp.go", "internal/lab/solomon.go"} {
		for node := range ast.Preorder(fixture.Must(parser.ParseFile(token.NewFileSet(), filepath.Join(fixture.Root(), file), nil, 0))) {
			call, is := node.(*ast.CallExpr)
			if !is || !regexp.MustCompile(`^(errors\.New|fmt\.Errorf|f\.addf)$`).MatchString(types.ExprString(call.Fun)) {
				continue
			}
			if said := verb.ReplaceAllString(literal(call.Args[0]), "7"); strings.ContainsFunc(said, unicode.IsLetter) && i18n.French.TranslateEnglish(said) == said {
				t.Errorf("%s: relayed.toml lacks %q", file, literal(call.Args[0]))
			}
		}
	}
	if got, want := i18n.French.TranslateEnglish("a.json: problem: a cutoff is -1, outside 0 to 9\nb"), "a.json: problem: une heure limite vaut -1, hors des limites de 0 à 9\nb"; strings.ReplaceAll(got, "\u00a0", "") != want {
		t.Errorf("got %q", got)
	}
}

// In Québec a colon and quotation marks take a space that no line break splits, and the other marks take none.
func TestFrenchIsSetAsInQuebec(t *testing.T) {
	text := fixture.Must(assets.Translations.ReadFile("translations/fr.toml"))
	for _, fault := range regexp.MustCompile(`.{0,20}([ \x{a0}][?!;]| [:»]|« |\pL: |\pL'\pL).{0,20}`).FindAll(text, -1) {
		t.Errorf("%q", fault)
	}
}
