package node

import (
	"net/http"
	"strings"
	"sync"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promhttp"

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
	s := scrape{}
	c.node.loop.Do(func() { c.node.measure(s) })
	for _, f := range s {
		for values, v := range f.values {
			m, err := prometheus.NewConstMetric(f.desc, f.kind, v, strings.Split(values, separator)[1:]...)
			if err != nil {
				m = prometheus.NewInvalidMetric(f.desc, err)
			}
			out <- m
		}
	}
}

// scrape has the metrics by name.
type scrape map[string]*family

type family struct {
	desc   *prometheus.Desc
	kind   prometheus.ValueType
	values map[string]float64 // by the labels' values, each after a separator
}

const separator = "\xff" // which is not in any UTF-8

// add adds to a counter, whose name ends in _total, or to a gauge. Labels are names and values in turn.
func (s scrape) add(name, help string, value float64, labels ...string) {
	var names []string
	var values string
	for i := 0; i < len(labels); i += 2 {
		names, values = append(names, labels[i]), values+separator+strings.ToValidUTF8(labels[i+1], "?")
	}
	if s[name] == nil {
		s[name] = &family{prometheus.NewDesc("smslab_"+name, help, names, nil), prometheus.GaugeValue, map[string]float64{}}
		if strings.HasSuffix(name, "_total") {
			s[name].kind = prometheus.CounterValue
		}
	}
	s[name].values[values] += value
}

func (s scrape) traffic(name, help string, sent, received uint64, labels ...string) {
	s.add(name, help, float64(sent), append([]string{"direction", "sent"}, labels...)...)
	s.add(name, help, float64(received), append([]string{"direction", "received"}, labels...)...)
}

func (n *Node) measure(s scrape) {
	s.add("element_info", "The element's name, role and version.", 1, "element", n.name, "role", string(n.kind), "version", version.String())
	for _, link := range n.linkStates() {
		up := 0.0
		if link.Up {
			up = 1
		}
		if n.lab.Elements[link.Name] == nil {
			link.Name = "other" // a stranger's name has its port in it, and would be a new series each time
		}
		s.add("links_up", "Links to a peer that can carry traffic.", up, "peer", link.Name)
	}
	for peer, link := range n.relays {
		sent, received := link.Counters()
		s.traffic("relay_frames_total", "Frames between a service centre and a gateway.", sent, received, "peer", peer)
		s.add("relay_requests", "Relay requests that the peer has yet to answer.", float64(link.Unanswered()), "peer", peer)
	}
	if n.store != nil {
		commits, changes, waiting := n.store.Counts()
		s.add("store_commits_total", "Commits to the store.", float64(commits))
		s.add("store_changes_total", "Changes that are on disk.", float64(changes))
		s.add("store_waiting_changes", "Changes that are not on disk yet.", float64(waiting))
	}
	n.measureSignalling(s)
	n.measureRole(s)
	n.measureSMPP(s)
}

func (n *Node) measureSignalling(s scrape) {
	if n.m3ua == nil {
		return
	}
	data := n.m3ua.Counters()
	s.traffic("m3ua_messages_total", "M3UA DATA messages.", data.Sent, data.Received)
	s.add("m3ua_discarded_total", "DATA messages that had no way to go.", float64(data.Discarded))
	s.add("m3ua_refused_total", "DATA messages that met a full send queue.", float64(data.Refused))
	s.add("m3ua_pauses_total", "Times that reading stopped until a peer took its answers.", float64(data.Pauses))
	s.add("m3ua_queued_bytes", "What waits in the send queues.", float64(n.m3ua.Queued()))
	if n.stack.mapp == nil {
		return
	}
	s.add("dialogues", "Open TCAP dialogues.", float64(n.stack.tcap.Dialogues()))
	for _, c := range n.stack.mapp.Counts() {
		side := "invoked"
		if c.Served {
			side = "served"
		}
		s.add("operations_total", "MAP operations that have ended.", float64(c.N), "operation", c.Operation.Name, "side", side, "outcome", c.Outcome)
	}
	active, hits := n.stack.faults.Counts()
	s.add("faults", "Faults that can still strike.", float64(active))
	s.add("fault_hits_total", "Requests that a fault has struck.", float64(hits))
}

func (n *Node) measureRole(s scrape) {
	const subscribers = "Subscribers that the element has."
	switch r := n.role.(type) {
	case *hlrRole:
		s.add("subscribers", subscribers, float64(r.hlr.Len()))
	case *vmscRole:
		s.add("subscribers", subscribers, float64(r.vmsc.Len()))
	case *smscRole:
		g := r.smsc.Gauges()
		s.add("queue_messages", "Messages that the service centre holds.", float64(g.Held))
		s.add("queue_capacity", "The most messages that it can hold.", float64(g.Capacity))
		s.add("delivery_attempts", "Attempts that are under way.", float64(g.Attempts))
		for id, backlog := range g.Backlogs {
			s.add("application_queue_messages", "Messages and receipts held for an application.", float64(backlog), "system_id", id)
		}
	}
}

func (n *Node) measureSMPP(s scrape) {
	if n.smpp == nil {
		return
	}
	c := n.smpp.Counts()
	s.add("smpp_connections", "SMPP connections, bound or not.", float64(c.Connections))
	s.add("smpp_deliveries_total", "deliver_sm sent.", float64(c.Delivered))
	for id, bound := range c.Bound {
		s.add("smpp_sessions", "Bound SMPP sessions.", float64(bound), "system_id", id)
	}
	for a, count := range c.Answers {
		s.add("smpp_responses_total", "Responses given to SMPP clients.", float64(count), "command", a.Command.String(), "status", a.Status.String())
	}
}
