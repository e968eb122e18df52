package main

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"text/template"
)

// step is one action of a build. Making a step does nothing, so a build can be written as a list for [runSteps].
type step = func() error

// runSteps runs steps in order, and stops at the first error.
func runSteps(steps ...step) error {
	for _, s := range steps {
		if err := s(); err != nil {
			return err
		}
	}
	return nil
}

// environment holds variables to add to that of a program, as NAME=value.
type environment []string

// withCgo turns cgo on or off.
func (e environment) withCgo(enabled bool) environment {
	setting := "CGO_ENABLED=0"
	if enabled {
		setting = "CGO_ENABLED=1"
	}
	return append(environment{setting}, e...)
}

// output runs a program, and gives what it prints.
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

// buildPrograms builds the window and the command line into a folder. The command line needs no C library.
func buildPrograms(folder string, target environment, windowLinkerFlags string) step {
	goBuild := func(env environment, linkerFlags, path string) step {
		return env.run("go", "build", "-ldflags=-s -w "+linkerFlags, "-trimpath", "-o", folder+"/", path)
	}
	return func() error {
		return runSteps(
			goBuild(target.withCgo(true), windowLinkerFlags, "./cmd/tournee"),
			goBuild(target.withCgo(false), "", "./cmd/tournee-cli"),
		)
	}
}

// writeFile writes a file, and makes its folder.
func writeFile(path string, content []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	return os.WriteFile(path, content, 0o644)
}

// render writes a file from one of the templates.
func render[Data any](name, path string, data Data) step {
	return func() error {
		parsed, err := template.ParseFS(templates, "templates/"+name)
		if err != nil {
			return err
		}
		var text bytes.Buffer
		if err := parsed.Execute(&text, data); err != nil {
			return err
		}
		return writeFile(path, text.Bytes())
	}
}

func move(from, to string) step {
	return func() error { return os.Rename(from, to) }
}

func remove(path string) step {
	return func() error { return os.Remove(path) }
}

func copyFile(from, to string) step {
	return func() error {
		content, err := os.ReadFile(from)
		if err != nil {
			return err
		}
		return writeFile(to, content)
	}
}

// copyManual copies the README and the docs side by side, so that their links still hold.
func copyManual(folder string) step {
	return func() error {
		return runSteps(
			copyFile("README.md", folder+"/README.md"),
			func() error { return os.CopyFS(folder+"/docs", os.DirFS("docs")) },
			remove(folder+"/docs/docs.go"),
		)
	}
}

func writeZip(folder, path string) step {
	return func() error {
		var content bytes.Buffer
		packer := zip.NewWriter(&content)
		if err := errors.Join(packer.AddFS(os.DirFS(folder)), packer.Close()); err != nil {
			return err
		}
		return writeFile(path, content.Bytes())
	}
}
