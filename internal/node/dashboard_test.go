package node_test

import (
	"encoding/json"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/test/labtest"
	"github.com/smslab/smslab/sigtran/transport"
)

// query is one of the dashboard's, in PromQL.
type query struct{ Expr, LegendFormat string }

func dashboardQueries(t *testing.T) (queries []query) {
	text, err := os.ReadFile(labtest.Path(t, "examples", "grafana", "smslab.json"))
	check(t, err)
	var dashboard struct {
		Panels     []struct{ Targets []query }
		Templating struct {
			List []struct{ Type, Query string }
		}
	}
	check(t, json.Unmarshal(text, &dashboard))
	for _, panel := range dashboard.Panels {
		queries = append(queries, panel.Targets...)
	}
	for _, variable := range dashboard.Templating.List {
		if variable.Type == "query" {
			queries = append(queries, query{Expr: variable.Query})
		}
	}
	return queries
}

// liveMetrics has the /metrics of all elements, after a message from an application.
func liveMetrics(t *testing.T) (pages string) {
	cfg := lab.Default()
	cfg.Transport = transport.TCP
	cfg.UseFreePorts()
	running, err := launch.Start(t.Context(), cfg, launch.Options{Mode: launch.InProc, Data: t.TempDir()})
	check(t, err)
	defer func() { check(t, running.Stop()) }()
	r := &rig{cfg: running.Fleet.Lab()}
	steps := "steps: [{bind: {}}, {submit_sm: {to: b, text: Hi}}, {check: {subscriber: b, inbox: [{text: Hi}]}}]"
	scenarios, err := scenario.Parse("traffic.yaml", []byte(steps), cfg)
	check(t, err)
	result, _ := scenario.Run(t.Context(), scenarios[0], running.Fleet)
	if result.Failure != nil {
		t.Fatal(result.Failure)
	}
	for name := range cfg.Elements {
		_, page := r.call(t, name, "GET", "/metrics", "")
		pages += page
	}
	return pages
}

var (
	// syntax is what a query has besides the names of metrics and labels. Prometheus adds job and instance.
	syntax    = regexp.MustCompile(`\b(sum|by|rate|on|group_left|label_values|job|instance)\b|\[.*?\]`)
	selector  = regexp.MustCompile(`(\w+)\{(\w+)(?:=~"\$\w+"|!?=(".*?"))\}`)
	word      = regexp.MustCompile(`\w+`)
	inLegends = regexp.MustCompile(`\{\{\w+\}\}`)
)

// lacks names the first metric, label or value of a query that the pages do not have.
func lacks(pages string, q query) string {
	has := func(metric, pair string) bool {
		return regexp.MustCompile(`(?m)^(` + metric + `)(\{|\{.*,)` + regexp.QuoteMeta(pair)).MatchString(pages)
	}
	for _, s := range selector.FindAllStringSubmatch(q.Expr, -1) {
		if !has(s[1], s[2]+"="+s[3]) {
			return s[0]
		}
	}
	names := syntax.ReplaceAllString(selector.ReplaceAllString(q.Expr, "$1"), "")
	var metrics, labels []string
	for _, name := range word.FindAllString(names+strings.Join(inLegends.FindAllString(q.LegendFormat, -1), ""), -1) {
		if strings.Contains(pages, "# TYPE "+name+" ") {
			metrics = append(metrics, name)
		} else {
			labels = append(labels, name)
		}
	}
	for _, label := range labels {
		if !has(strings.Join(metrics, "|"), label+"=") {
			return label
		}
	}
	return ""
}

func TestTheDashboardShowsMetricsThatExist(t *testing.T) {
	t.Parallel()
	pages, queries := liveMetrics(t), dashboardQueries(t)
	if len(queries) == 0 {
		t.Error("the dashboard has no query")
	}
	for _, q := range queries {
		if name := lacks(pages, q); name != "" {
			t.Errorf("no element has %s, of %s", name, q.Expr)
		}
	}
	for _, wrong := range []query{
		{Expr: "smslab_dialogs"}, {Expr: "sum by (peer) (smslab_dialogues)"}, {"smslab_links_up", "{{link}}"},
		{Expr: `smslab_operations_total{side="server"}`}, {Expr: `smslab_dialogues{element=~"$element"}`},
	} {
		if lacks(pages, wrong) == "" {
			t.Errorf("%v is taken for right", wrong)
		}
	}
}
