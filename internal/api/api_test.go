package api

import (
	"flag"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/internal/testenv"
)

var update = flag.Bool("update", false, "add what is newly exported to "+listFile)

const listFile = "testdata/api.txt"

func TestTheExportedAPIOnlyGrows(t *testing.T) {
	data, err := os.ReadFile(listFile)
	require.NoError(t, err)
	listed := strings.FieldsFunc(string(data), func(r rune) bool { return r == '\n' || r == '\r' })
	exported := features(t, os.DirFS(testenv.Root(t)))
	require.Empty(t, without(listed, exported), "programs written against a release may use these")
	if *update {
		require.NoError(t, os.WriteFile(listFile, []byte(strings.Join(exported, "\n")+"\n"), 0o644))
		return
	}
	assert.Empty(t, without(exported, listed), "if these can be kept for good, run: go test ./internal/api -update")
}

func TestFeaturesAreWhatAProgramCanDependOn(t *testing.T) {
	files := fstest.MapFS{
		"p/internal/q.go": {Data: []byte("package q\nfunc Hidden() {}")},
		"cmd/main.go":     {Data: []byte("package main\nfunc Hidden() {}")},
		"p/p.go": {Data: []byte(`package p
			const A, b = 1, 2
			var V error
			type S struct { Line; X, y int }
			type I interface { M(n int) }
			type N = int
			type hidden struct{ X int }
			func (s *S) M(a, b int, c ...string) (err error) {}
			func (hidden) M() {}
			func F() {}`)},
	}
	assert.Equal(t, []string{
		"p: const A", "p: field S.Line embedded", "p: field S.X int", "p: func (*S) M(int, int, ...string) error", "p: func F()",
		"p: type I interface{M(int)}", "p: type N = int", "p: type S struct", "p: var V error",
	}, features(t, files))
}

func without(list, others []string) []string {
	return slices.DeleteFunc(slices.Clone(list), func(item string) bool { return slices.Contains(others, item) })
}

// features lists, sorted, each exported name of the packages that other modules can import.
func features(t *testing.T, module fs.FS) (list []string) {
	require.NoError(t, fs.WalkDir(module, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if base := entry.Name(); entry.IsDir() && (base == "internal" || base == "testdata" || base[0] == '.' && name != ".") {
			return fs.SkipDir
		}
		if path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
			return nil
		}
		source, err := fs.ReadFile(module, name)
		require.NoError(t, err)
		file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.SkipObjectResolution)
		require.NoError(t, err)
		if file.Name.Name != "main" && ast.FileExports(file) {
			for _, feature := range fileFeatures(file) {
				list = append(list, path.Dir(name)+": "+strings.TrimSpace(feature))
			}
		}
		return nil
	}))
	slices.Sort(list)
	return slices.Compact(list)
}

func fileFeatures(file *ast.File) (list []string) {
	ast.Inspect(file, dropParameterNames)
	for _, declaration := range file.Decls {
		switch d := declaration.(type) {
		case *ast.FuncDecl:
			signature := d.Name.Name + strings.TrimPrefix(types.ExprString(d.Type), "func")
			if d.Recv == nil {
				list = append(list, "func "+signature)
			} else if receiver := types.ExprString(d.Recv.List[0].Type); token.IsExported(strings.TrimPrefix(receiver, "*")) {
				list = append(list, "func ("+receiver+") "+signature)
			}
		case *ast.GenDecl:
			for _, spec := range d.Specs {
				list = append(list, specFeatures(d.Tok, spec)...)
			}
		}
	}
	return list
}

func specFeatures(keyword token.Token, spec ast.Spec) (list []string) {
	switch s := spec.(type) {
	case *ast.ValueSpec:
		for _, name := range s.Names {
			if feature := keyword.String() + " " + name.Name; keyword == token.VAR && s.Type != nil {
				list = append(list, feature+" "+types.ExprString(s.Type))
			} else {
				list = append(list, feature)
			}
		}
	case *ast.TypeSpec:
		switch structure, isStruct := s.Type.(*ast.StructType); {
		case s.Assign.IsValid():
			list = append(list, "type "+s.Name.Name+" = "+types.ExprString(s.Type))
		case isStruct:
			list = append(fieldFeatures(s.Name.Name, structure), "type "+s.Name.Name+" struct")
		default: // an interface is one feature, since another method breaks those who implement it
			list = append(list, "type "+s.Name.Name+" "+types.ExprString(s.Type))
		}
	}
	return list
}

func fieldFeatures(owner string, structure *ast.StructType) (list []string) {
	for _, field := range structure.Fields.List {
		if len(field.Names) == 0 {
			list = append(list, "field "+owner+"."+types.ExprString(field.Type)+" embedded")
		}
		for _, name := range field.Names {
			list = append(list, "field "+owner+"."+name.Name+" "+types.ExprString(field.Type))
		}
	}
	return list
}

// dropParameterNames lets them change, which breaks nobody.
func dropParameterNames(node ast.Node) bool {
	if function, ok := node.(*ast.FuncType); ok {
		for _, fields := range []*ast.FieldList{function.Params, function.Results} {
			if fields == nil {
				continue
			}
			var unnamed []*ast.Field
			for _, field := range fields.List {
				unnamed = append(unnamed, slices.Repeat([]*ast.Field{{Type: field.Type}}, max(len(field.Names), 1))...)
			}
			fields.List = unnamed
		}
	}
	return true
}
