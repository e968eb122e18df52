package main

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// notice is a file of terms, and what they are for.
type notice struct{ title, path string }

var licenceName = regexp.MustCompile(`(?i)^((un)?licen[cs]e|copying|notice|patents|ofl)([-_.][\w.-]*)?$`)

// linked lists the terms of Go, and of each module in the two programs. It looks through all of a module, since fonts
// and C libraries bring their own.
func linked(target environment) ([]notice, error) {
	modules, err := append(environment{"CGO_ENABLED=1"}, target...).output("go", "list", "-deps", "-f",
		`{{with .Module}}{{if not (or .Main .Replace)}}{{.Path}} {{.Version}}|{{.Dir}}{{end}}{{end}}`, "./cmd/tournee", "./cmd/tournee-cli")
	if err != nil {
		return nil, err
	}
	var notices []notice
	for _, line := range slices.Compact(slices.Sorted(strings.SplitSeq(modules, "\n"))) {
		module, folder, found := strings.Cut(line, "|")
		if !found {
			continue
		}
		// Systems keep Go's own licence in different places, and this module has the same.
		if strings.HasPrefix(module, "golang.org/x/sys ") {
			module = "Go, and " + module
		}
		before := len(notices)
		err := fs.WalkDir(os.DirFS(folder), ".", func(path string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
			case entry.IsDir() && entry.Name() == "testdata":
				return fs.SkipDir
			case !entry.IsDir() && licenceName.MatchString(entry.Name()) && filepath.Ext(path) != ".go":
				notices = append(notices, notice{module + ", " + path, filepath.Join(folder, path)})
			}
			return err
		})
		if err != nil {
			return nil, err
		}
		if len(notices) == before {
			return nil, fmt.Errorf("%s has no licence", module)
		}
	}
	return notices, nil
}

func licences(path string, target environment, more ...notice) step {
	return func() error {
		notices, err := linked(target)
		if err != nil {
			return err
		}
		text := bytes.NewBufferString("Tournée contains the following work of others, under these terms.\n")
		for _, n := range append(notices, more...) {
			terms, err := os.ReadFile(n.path)
			if err != nil {
				return err
			}
			fmt.Fprintf(text, "\n==== %s ====\n\n%s", n.title, terms)
		}
		return write(path, text.Bytes())
	}
}
