package layout

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"
	"text/template"

	"github.com/smslab/smslab/internal/test/manual"
)

// The page is made from the source, since no one lab has every metric.
func TestThePageOfMetricsIsCurrent(t *testing.T) {
	rows := map[string][]string{}
	for name, files := range packages(t) {
		if name != "internal/node" && roleOf(name) == "" {
			continue
		}
		for _, file := range files {
			for n := range ast.Preorder(file) {
				row := metricRow(n, roleOf(name))
				if row != nil {
					rows[row[0]] = row
				}
			}
		}
	}
	page := manual.NewPage("Metrics", "the help texts of the metrics, which `/metrics` shows")
	page.Block("[Metrics, profiles and overload](../reference/metrics.md) says how to collect them. A metric without a role is on every element that has a use for it.")
	sorted := slices.SortedFunc(maps.Values(rows), slices.Compare)
	page.Block(manual.Table([]string{"Name", "Type", "Labels", "Role", "Meaning"}, sorted))
	manual.Check(t, *update, "metrics.md", page.String())
}

// metricRow reads a call of node.Metrics: a name, a help text, the values, and then labels with their values.
func metricRow(n ast.Node, role string) []string {
	call, ok := n.(*ast.CallExpr)
	if !ok || len(call.Args) < 3 {
		return nil
	}
	name, help := literal(call.Args[0]), literal(call.Args[1])
	_, method, _ := strings.Cut(types.ExprString(call.Fun), ".")
	if !among("Add traffic", method) || name == "" || strings.Contains(name, "/") { // routes have an Add too
		return nil
	}
	var labels []string
	first := 3
	if method == "traffic" {
		labels, first = []string{"direction"}, 4
	}
	for i := first; i < len(call.Args); i += 2 {
		labels = append(labels, literal(call.Args[i]))
	}
	kind := "gauge"
	if strings.HasSuffix(name, "_total") {
		kind = "counter"
	}
	return []string{"`smslab_" + name + "`", kind, manual.Names(labels), role, manual.Text(help)}
}

// literal is empty unless e is a string.
func literal(e ast.Expr) string {
	l, ok := e.(*ast.BasicLit)
	if !ok {
		return ""
	}
	text, _ := strconv.Unquote(l.Value) // a number gives none
	return text
}

func TestThePageOfLimitsIsCurrent(t *testing.T) {
	rows, err := template.New("limits.tmpl").Funcs(template.FuncMap{
		"count": func(name string) string { return withCommas(constantValue(t, name)) },
		"size":  func(name string) string { return inUnits(constantValue(t, name)) },
	}).ParseFiles("testdata/limits.tmpl")
	if err != nil {
		t.Fatal(err)
	}
	page := manual.NewPage("Table of limits", "the constants that `internal/test/layout/testdata/limits.tmpl` names")
	err = rows.Execute(page, nil)
	if err != nil {
		t.Fatal(err)
	}
	manual.Check(t, *update, "limits.md", page.String())
}

// constantValue takes FOLDER.NAME.
func constantValue(t *testing.T, constantName string) int64 {
	folder, name, _ := strings.Cut(constantName, ".")
	for _, file := range packages(t)[folder] {
		for n := range ast.Preorder(file) {
			spec, ok := n.(*ast.ValueSpec)
			if !ok || spec.Names[0].Name != name || spec.Values == nil {
				continue
			}
			v, err := types.Eval(token.NewFileSet(), nil, token.NoPos, types.ExprString(spec.Values[0]))
			if err != nil {
				t.Fatalf("%s: %v", constantName, err)
			}
			value, _ := constant.Int64Val(v.Value)
			return value
		}
	}
	t.Errorf("testdata/limits.tmpl names %s, which does not exist", constantName)
	return 0
}

func withCommas(n int64) string {
	if n < 1000 {
		return fmt.Sprint(n)
	}
	return fmt.Sprintf("%s,%03d", withCommas(n/1000), n%1000)
}

func inUnits(octets int64) string {
	units := []string{"octets", "KiB", "MiB", "GiB"}
	for octets > 0 && octets%1024 == 0 && len(units) > 1 {
		octets, units = octets/1024, units[1:]
	}
	return withCommas(octets) + " " + units[0]
}
