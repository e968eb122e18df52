package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"tournee/internal/fixture"
)

// This file holds the rules of style that the linter cannot check.

func eachGoFile(t *testing.T, visit func(positions *token.FileSet, file *ast.File)) {
	t.Helper()
	positions := token.NewFileSet()
	fixture.OK(t, filepath.WalkDir(fixture.Root(), func(path string, _ fs.DirEntry, err error) error {
		if err == nil && strings.HasSuffix(path, ".go") {
			visit(positions, fixture.Must(parser.ParseFile(positions, path, nil, parser.SkipObjectResolution)))
		}
		return err
	}))
}

func TestNoConditionHidesAnAssignment(t *testing.T) {
	eachGoFile(t, func(positions *token.FileSet, file *ast.File) {
		for node := range ast.Preorder(file) {
			var init ast.Stmt
			switch node := node.(type) {
			case *ast.IfStmt:
				init = node.Init
			case *ast.SwitchStmt:
				init = node.Init
			}
			assignment, assigns := init.(*ast.AssignStmt)
			if init != nil && (!assigns || assignment.Tok != token.DEFINE) {
				t.Errorf("%s: only a declaration may come before a condition", positions.Position(init.Pos()))
			}
		}
	})
}

// methodCounter knows types by their package's name and their own, as in "care.Clinic".
type methodCounter struct {
	declared map[string]int
	embedded map[string][]string
}

func typeName(file *ast.File, expr ast.Expr) string {
	name, _, _ := strings.Cut(strings.TrimPrefix(types.ExprString(expr), "*"), "[")
	if strings.Contains(name, ".") {
		return name
	}
	return file.Name.Name + "." + name
}

func (c methodCounter) add(file *ast.File, node ast.Node) {
	switch node := node.(type) {
	case *ast.FuncDecl:
		if node.Recv != nil {
			c.declared[typeName(file, node.Recv.List[0].Type)]++
		}
	case *ast.TypeSpec:
		structure, isStruct := node.Type.(*ast.StructType)
		if !isStruct {
			return
		}
		name := typeName(file, node.Name)
		for _, field := range structure.Fields.List {
			if len(field.Names) == 0 {
				c.embedded[name] = append(c.embedded[name], typeName(file, field.Type))
			}
		}
	}
}

// count includes the methods that are promoted from the project's own types.
func (c methodCounter) count(name string) int {
	count := c.declared[name]
	for _, inner := range c.embedded[name] {
		count += c.count(inner)
	}
	return count
}

func TestNoTypeHasOverSixtyMethods(t *testing.T) {
	counter := methodCounter{declared: map[string]int{}, embedded: map[string][]string{}}
	eachGoFile(t, func(positions *token.FileSet, file *ast.File) {
		if strings.HasSuffix(positions.File(file.Pos()).Name(), "_test.go") {
			return
		}
		for node := range ast.Preorder(file) {
			counter.add(file, node)
		}
	})
	if counter.count("desk.Desk") == 0 {
		t.Fatal("found no method of desk.Desk")
	}
	for name := range counter.declared {
		if count := counter.count(name); count > 60 {
			t.Errorf("%s has %d methods, want at most 60", name, count)
		}
	}
}
