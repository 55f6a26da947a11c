package node

import (
	"net/http"
	"strings"
	"sync"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/version"
)

// serveMetrics builds nothing until the first scrape, so an element that nobody watches pays nothing.
func (n *Node) serveMetrics() http.HandlerFunc {
	handler := sync.OnceValue(func() http.Handler {
		registry := prometheus.NewRegistry()
		registry.MustRegister(collector{n}, collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
		return promhttp.HandlerFor(registry, promhttp.HandlerOpts{DisableCompression: true, MaxRequestsInFlight: 4})
	})
	return func(w http.ResponseWriter, r *http.Request) { handler().ServeHTTP(w, r) }
}

// collector reads the layers' own counters, all in one turn of the loop.
type collector struct{ node *Node }

// Describe says nothing, since what an element has depends on its role and its lab.
func (collector) Describe(chan<- *prometheus.Desc) {}

func (c collector) Collect(out chan<- prometheus.Metric) {
	m := Metrics{}
	c.node.loop.Do(func() { c.node.measure(m) })
	for _, f := range m {
		for values, v := range f.values {
			metric, err := prometheus.NewConstMetric(f.desc, f.kind, v, strings.Split(values, separator)[1:]...)
			if err != nil {
				metric = prometheus.NewInvalidMetric(f.desc, err)
			}
			out <- metric
		}
	}
}

// Measurer is an Element with metrics of its own, which it adds inside the loop.
type Measurer interface{ Measure(m Metrics) }

// Metrics are those of one scrape, by name.
type Metrics map[string]*family

type family struct {
	desc   *prometheus.Desc
	kind   prometheus.ValueType
	values map[string]float64 // by the labels' values, each after a separator
}

const separator = "\xff" // which is not in any UTF-8

// Add adds to a counter, whose name ends in _total, or to a gauge. Labels are names and values in turn.
func (m Metrics) Add(name, help string, value float64, labels ...string) {
	var names []string
	var values string
	for i := 0; i < len(labels); i += 2 {
		names = append(names, labels[i])
		values = values + separator + strings.ToValidUTF8(labels[i+1], "?")
	}
	if m[name] == nil {
		m[name] = &family{prometheus.NewDesc("smslab_"+name, help, names, nil), prometheus.GaugeValue, map[string]float64{}}
		if strings.HasSuffix(name, "_total") {
			m[name].kind = prometheus.CounterValue
		}
	}
	m[name].values[values] += value
}

// AddSubscribers sets the gauge that all roles with subscribers share.
func (m Metrics) AddSubscribers(count int) {
	m.Add("subscribers", "Subscribers of an HLR, VMSC or SGSN. A serving node counts a subscriber of a range after the first use.", float64(count))
}

func (m Metrics) traffic(name, help string, sent, received uint64, labels ...string) {
	m.Add(name, help, float64(sent), append([]string{"direction", "sent"}, labels...)...)
	m.Add(name, help, float64(received), append([]string{"direction", "received"}, labels...)...)
}

func (n *Node) measure(m Metrics) {
	m.Add("element_info", "The element's name, role and version. The value is always 1.", 1, "element", n.name, "role", string(n.role), "version", version.String())
	var status control.Status
	for _, links := range n.links {
		links.Describe(&status)
	}
	for _, link := range status.Links {
		up := 0.0
		if link.Up {
			up = 1
		}
		if n.lab.Elements[link.Name] == nil {
			link.Name = "other" // a stranger's name has its port in it, and would be a new series each time
		}
		m.Add("links_up", "Links to a peer that can carry traffic. A peer that is not in the lab has the name other.", up, "peer", link.Name)
	}
	for _, links := range n.links {
		links.Measure(m)
	}
	if n.store != nil {
		commits, changes, waiting := n.store.Counts()
		m.Add("store_commits_total", "Commits to the store of --data.", float64(commits))
		m.Add("store_changes_total", "Changes that the store has written to disk.", float64(changes))
		m.Add("store_waiting_changes", "Changes that the store has not written to disk yet.", float64(waiting))
	}
	n.measureDialogues(m)
	measurer, ok := n.element.(Measurer)
	if ok {
		measurer.Measure(m)
	}
}

func (n *Node) measureDialogues(m Metrics) {
	if n.stack.mapp == nil {
		return
	}
	m.Add("dialogues", "Open TCAP dialogues.", float64(n.stack.tcap.Dialogues()))
	for _, c := range n.stack.mapp.Counts() {
		side := "invoked"
		if c.Served {
			side = "served"
		}
		m.Add("operations_total", "MAP operations that have ended. The side is invoked or served. A reset of the lab sets this to 0.", float64(c.N), "operation", c.Operation.Name, "side", side, "outcome", c.Outcome)
	}
	active, hits := n.stack.faults.Counts()
	m.Add("faults", "Faults that can still trigger.", float64(active))
	m.Add("fault_hits_total", "Requests that have triggered a fault. A reset of the lab sets this to 0.", float64(hits))
}
