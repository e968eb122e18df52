package main

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"tournee/internal/fixture"
)

func TestPromisedGoNames(t *testing.T) {
	list := exec.Command("go", "list", "-export", "-f", "{{.Name}} {{.ImportPath}} {{.Export}}", "tournee/...")
	var lines []string
	for line := range strings.Lines(string(fixture.Must(list.Output()))) {
		fields := strings.SplitN(strings.TrimSpace(line), " ", 3)
		if fields[0] == "main" || strings.Contains(fields[1], "/internal") {
			continue
		}
		compiled := importer.ForCompiler(token.NewFileSet(), "gc", func(string) (io.ReadCloser, error) { return os.Open(fields[2]) })
		scope := fixture.Must(compiled.Import(fields[1])).Scope()
		for _, name := range scope.Names() {
			if token.IsExported(name) {
				lines = append(lines, declarations(scope.Lookup(name))...)
			}
		}
	}
	fixture.Promised(t, "go.txt", lines)
}

// declarations has a line for a name, and for each of its exported fields and methods.
func declarations(o types.Object) []string {
	name := o.Pkg().Path() + "." + o.Name()
	switch o := o.(type) {
	case *types.Const:
		if _, named := o.Type().(*types.Named); named {
			return []string{fmt.Sprintf("%s const %s = %s", name, text(o.Type()), o.Val())}
		}
		return []string{name + " const " + text(o.Type())} // a version or a limit may rise
	case *types.TypeName:
		lines := []string{name + " type " + text(o.Type().Underlying())}
		if fields, is := o.Type().Underlying().(*types.Struct); is {
			lines[0] = name + " type struct"
			for i := range fields.NumFields() {
				if f := fields.Field(i); f.Exported() {
					lines = append(lines, strings.TrimSpace(fmt.Sprintf("%s.%s %s %s", name, f.Name(), text(f.Type()), fields.Tag(i))))
				}
			}
		}
		for method := range types.NewMethodSet(types.NewPointer(o.Type())).Methods() {
			if method.Obj().Exported() {
				lines = append(lines, name+"."+method.Obj().Name()+" "+text(method.Type()))
			}
		}
		return lines
	}
	return []string{name + " " + text(o.Type())}
}

// parameterName finds what a caller never sees.
var parameterName = regexp.MustCompile(`(\(|, )\w+ `)

func text(t types.Type) string {
	return parameterName.ReplaceAllString(types.TypeString(t, (*types.Package).Name), "$1")
}
