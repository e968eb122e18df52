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
	var lines []string
	for _, pkg := range publicPackages() {
		scope := pkg.Scope()
		for _, name := range scope.Names() {
			if token.IsExported(name) {
				lines = append(lines, declarations(scope.Lookup(name))...)
			}
		}
	}
	fixture.Promised(t, "go.txt", lines)
}

// publicPackages loads the compiled types of each package that another module can import.
func publicPackages() []*types.Package {
	list := exec.Command("go", "list", "-export", "-f", "{{.Name}} {{.ImportPath}} {{.Export}}", "tournee/...")
	var packages []*types.Package
	for line := range strings.Lines(string(fixture.Must(list.Output()))) {
		name, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
		path, exportFile, _ := strings.Cut(rest, " ")
		if name == "main" || strings.Contains(path, "/internal") {
			continue
		}
		openExport := func(string) (io.ReadCloser, error) { return os.Open(exportFile) }
		compiled := importer.ForCompiler(token.NewFileSet(), "gc", openExport)
		packages = append(packages, fixture.Must(compiled.Import(path)))
	}
	return packages
}

// declarations has a line for a name, and for each of its exported fields and methods.
func declarations(object types.Object) []string {
	name := object.Pkg().Path() + "." + object.Name()
	switch object := object.(type) {
	case *types.Const:
		line := name + " const " + typeString(object.Type())
		// Only a constant of a named type promises its value. A version or a limit may rise.
		if _, named := object.Type().(*types.Named); named {
			line += " = " + object.Val().String()
		}
		return []string{line}
	case *types.TypeName:
		return append(typeDeclarations(name, object.Type()), methodDeclarations(name, object.Type())...)
	}
	return []string{name + " " + typeString(object.Type())}
}

// typeDeclarations has a line for a type, and for each exported field of a struct.
func typeDeclarations(name string, t types.Type) []string {
	structure, isStruct := t.Underlying().(*types.Struct)
	if !isStruct {
		return []string{name + " type " + typeString(t.Underlying())}
	}

	lines := []string{name + " type struct"}
	for i := range structure.NumFields() {
		if field := structure.Field(i); field.Exported() {
			line := fmt.Sprintf("%s.%s %s %s", name, field.Name(), typeString(field.Type()), structure.Tag(i))
			lines = append(lines, strings.TrimSpace(line))
		}
	}
	return lines
}

func methodDeclarations(name string, t types.Type) []string {
	var lines []string
	for method := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		if method.Obj().Exported() {
			lines = append(lines, name+"."+method.Obj().Name()+" "+typeString(method.Type()))
		}
	}
	return lines
}

// parameterName matches the name of a parameter or of a result.
var parameterName = regexp.MustCompile(`(\(|, )\w+ `)

// typeString writes a type without the names of parameters, which may change without breaking a caller.
func typeString(t types.Type) string {
	return parameterName.ReplaceAllString(types.TypeString(t, (*types.Package).Name), "$1")
}
