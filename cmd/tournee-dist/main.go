// Command tournee-dist builds the packages that docs/install.md describes. The Makefile runs it from the root of the module.
package main

import (
	"bytes"
	"embed"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"text/template"

	"github.com/BurntSushi/toml"
	"github.com/alecthomas/kong"

	"tournee/internal/i18n"
)

//go:embed templates
var templates embed.FS

// release is FyneApp.toml, and what else the templates name.
type release struct {
	Details         struct{ Name, ID, Version, Icon string }
	English, French *i18n.Language
}

const (
	staging = "build/staging"
	output  = "build/dist"
)

func main() {
	var commands struct {
		Tree    treeCommand    `cmd:"" help:"Lay out, in build/staging/tournee, what install.sh installs on this system."`
		Script  scriptCommand  `cmd:"" help:"Write only install.sh there."`
		Linux   linuxCommand   `cmd:"" help:"Build the Debian package and the tarball."`
		Windows windowsCommand `cmd:"" help:"Build the installer and the zip archive."`
	}
	r := &release{English: i18n.English, French: i18n.French}
	command := kong.Parse(&commands)
	_, err := toml.DecodeFile("FyneApp.toml", r)
	if err == nil {
		err = inTurn(func() error { return os.RemoveAll(staging) }, func() error { return os.MkdirAll(output, 0o755) }, func() error { return command.Run(r) })
	}
	if err != nil {
		log.Fatal(err)
	}
}

type step = func() error

func inTurn(steps ...step) error {
	for _, s := range steps {
		if err := s(); err != nil {
			return err
		}
	}
	return nil
}

// environment holds variables to add, as NAME=value.
type environment []string

func (e environment) output(program string, args ...string) (string, error) {
	command := exec.Command(program, args...)
	command.Env = append(os.Environ(), e...)
	command.Stderr = os.Stderr
	text, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s %s: %w\n%s", program, strings.Join(args, " "), err, text)
	}
	return strings.TrimSpace(string(text)), nil
}

func (e environment) run(program string, args ...string) step {
	return func() error {
		_, err := e.output(program, args...)
		return err
	}
}

func run(program string, args ...string) step { return environment{}.run(program, args...) }

// programs builds both into a folder. The command line needs no C library.
func programs(folder string, target environment, windowFlags string) step {
	build := func(cgo, flags, path string) step {
		return append(environment{"CGO_ENABLED=" + cgo}, target...).run("go", "build", "-ldflags=-s -w "+flags, "-trimpath", "-o", folder+"/", path)
	}
	return func() error {
		return inTurn(build("1", windowFlags, "./cmd/tournee"), build("0", "", "./cmd/tournee-cli"))
	}
}

func write(path string, content []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	return os.WriteFile(path, content, 0o644)
}

func fill[Facts any](name, path string, facts Facts) step {
	return func() error {
		var text bytes.Buffer
		t, err := template.ParseFS(templates, "templates/"+name)
		if err == nil {
			err = t.Execute(&text, facts)
		}
		if err != nil {
			return err
		}
		return write(path, text.Bytes())
	}
}

func copyFile(from, to string) step {
	return func() error {
		content, err := os.ReadFile(from)
		if err != nil {
			return err
		}
		return write(to, content)
	}
}

// manual copies the README and the docs, whose links then still hold.
func manual(folder string) step {
	return func() error {
		return inTurn(copyFile("README.md", folder+"/README.md"), func() error { return os.CopyFS(folder+"/docs", os.DirFS("docs")) },
			func() error { return os.Remove(folder + "/docs/docs.go") })
	}
}
