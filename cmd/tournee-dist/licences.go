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

// notice is a file of licence terms, with a title that says what they cover.
type notice struct{ title, path string }

var licenceName = regexp.MustCompile(`(?i)^((un)?licen[cs]e|copying|notice|patents|ofl)([-_.][\w.-]*)?$`)

// linkedNotices lists the terms of Go, and of each module in the two programs.
func linkedNotices(target environment) ([]notice, error) {
	const format = `{{with .Module}}{{if not (or .Main .Replace)}}{{.Path}} {{.Version}}|{{.Dir}}{{end}}{{end}}`
	env := target.withCgo(true)
	modules, err := env.output("go", "list", "-deps", "-f", format, "./cmd/tournee", "./cmd/tournee-cli")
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
		ofModule, err := moduleNotices(module, folder)
		if err != nil {
			return nil, err
		}
		notices = append(notices, ofModule...)
	}
	return notices, nil
}

// moduleNotices looks through all of a module's folder, since fonts and C libraries bring their own terms. A module
// without any is an error.
func moduleNotices(module, folder string) ([]notice, error) {
	var notices []notice
	err := fs.WalkDir(os.DirFS(folder), ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && entry.Name() == "testdata":
			return fs.SkipDir
		case !entry.IsDir() && licenceName.MatchString(entry.Name()) && filepath.Ext(path) != ".go":
			notices = append(notices, notice{title: module + ", " + path, path: filepath.Join(folder, path)})
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	if len(notices) == 0 {
		return nil, fmt.Errorf("%s has no licence", module)
	}
	return notices, nil
}

// writeLicences gathers in one file the terms of all that is linked for a target, and some more.
func writeLicences(path string, target environment, more ...notice) step {
	return func() error {
		notices, err := linkedNotices(target)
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
		return writeFile(path, text.Bytes())
	}
}
