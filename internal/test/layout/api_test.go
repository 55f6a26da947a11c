package layout

import (
	"errors"
	"flag"
	"fmt"
	"go/ast"
	"go/importer"
	"go/types"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/testenv"
)

var update = flag.Bool("update", false, "rewrite "+golden+", and the pages of metrics and limits")

const golden = "testdata/api.txt"

// TestThePublicAPI has a line for each thing that a user's code can name. A line that goes
// or changes breaks that code; a new one is a promise for ever.
func TestThePublicAPI(t *testing.T) {
	var public []string
	for name, files := range packages(t) {
		if !strings.Contains("/"+name+"/", "/internal/") && slices.ContainsFunc(files, func(f *ast.File) bool { return f.Name.Name != "main" }) {
			public = append(public, module+name)
		}
	}
	var got []string
	for _, pkg := range compiled(t, public) {
		got = append(got, describe(pkg)...)
	}
	slices.Sort(got)
	if *update {
		if err := os.WriteFile(golden, []byte(strings.Join(got, "\n")+"\n"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	text, err := os.ReadFile(golden)
	if err != nil {
		t.Fatal(err)
	}
	want := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	for _, line := range want {
		if !slices.Contains(got, line) {
			t.Errorf("no longer there, which breaks users: %s", line)
		}
	}
	for _, line := range got {
		if !slices.Contains(want, line) {
			t.Errorf("new, and promised once `go test ./internal/test/layout -update` has run: %s", line)
		}
	}
}

// compiled reads packages' types from the build cache, which is far quicker than checking their source.
func compiled(t *testing.T, paths []string) (all []*types.Package) {
	t.Helper()
	args := []string{"list", "-export", "-f", "{{.ImportPath}} {{.Export}}"}
	if testenv.Race() {
		args = append(args, "-race") // as the other tests have built them
	}
	out, err := exec.Command("go", append(args, paths...)...).Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		t.Fatalf("go list: %s", exit.Stderr)
	} else if err != nil {
		t.Fatal(err)
	}
	files := map[string]string{}
	for line := range strings.Lines(string(out)) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		files[path] = file
	}
	reader := importer.ForCompiler(positions, "gc", func(path string) (io.ReadCloser, error) { return os.Open(files[path]) })
	for path := range files {
		pkg, err := reader.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, pkg)
	}
	return all
}

// api gathers the lines of one package.
type api struct {
	pkg   *types.Package
	lines []string
}

func (a *api) add(format string, args ...any) {
	a.lines = append(a.lines, strings.TrimPrefix(a.pkg.Path(), module)+": "+strings.TrimSpace(fmt.Sprintf(format, args...)))
}

// name leaves out the names of parameters, which may change.
func (a *api) name(t types.Type) string {
	if s, ok := t.(*types.Signature); ok {
		var params []string
		for p := range s.TypeParams().TypeParams() {
			params = append(params, p.Obj().Name()+" "+a.name(p.Constraint()))
		}
		text := a.list(s.Params(), s.Variadic())
		if params != nil {
			text = "[" + strings.Join(params, ", ") + "]" + text
		}
		if s.Results().Len() > 0 {
			text += " " + a.list(s.Results(), false)
		}
		return "func" + text
	}
	return types.TypeString(t, func(p *types.Package) string {
		if p.Path() == a.pkg.Path() {
			return ""
		}
		return strings.TrimPrefix(p.Path(), module)
	})
}

func (a *api) list(tuple *types.Tuple, variadic bool) string {
	var names []string
	for v := range tuple.Variables() {
		names = append(names, a.name(v.Type()))
	}
	if last := len(names) - 1; variadic {
		names[last] = "..." + strings.TrimPrefix(names[last], "[]")
	}
	return "(" + strings.Join(names, ", ") + ")"
}

func describe(pkg *types.Package) []string {
	a := &api{pkg: pkg}
	for _, name := range pkg.Scope().Names() {
		if !ast.IsExported(name) {
			continue
		}
		switch o := pkg.Scope().Lookup(name).(type) {
		case *types.Const:
			a.add("const %s %s = %s", name, a.name(o.Type()), o.Val().ExactString())
		case *types.Var:
			a.add("var %s %s", name, a.name(o.Type()))
		case *types.Func:
			a.add("%s %s", name, a.name(o.Type()))
		case *types.TypeName:
			a.addType(o)
		}
	}
	return a.lines
}

func (a *api) addType(o *types.TypeName) {
	t := o.Type()
	if o.IsAlias() {
		a.add("type %s = %s", o.Name(), a.name(types.Unalias(t)))
		return
	}
	switch u := t.Underlying().(type) {
	case *types.Struct:
		a.add("type %s struct", a.name(t))
		if types.Comparable(t) {
			a.add("type %s is comparable", o.Name())
		}
		a.addFields(o.Name(), u)
	case *types.Interface:
		a.add("type %s interface of %d methods", a.name(t), u.NumMethods()) // one more breaks those who implement it
	default:
		a.add("type %s %s", a.name(t), a.name(u))
	}
	onValue := types.NewMethodSet(t)
	for m := range onValue.Methods() {
		if m.Obj().Exported() {
			a.add("%s.%s %s", o.Name(), m.Obj().Name(), a.name(m.Type()))
		}
	}
	for m := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		if m.Obj().Exported() && onValue.Lookup(nil, m.Obj().Name()) == nil {
			a.add("(*%s).%s %s", o.Name(), m.Obj().Name(), a.name(m.Type()))
		}
	}
}

func (a *api) addFields(owner string, s *types.Struct) {
	for i := range s.NumFields() {
		f := s.Field(i)
		if f.Exported() {
			a.add("field %s.%s %s %s", owner, f.Name(), a.name(f.Type()), s.Tag(i))
		} else if inner, ok := f.Type().Underlying().(*types.Struct); ok && f.Embedded() {
			a.addFields(owner, inner)
		}
	}
}
