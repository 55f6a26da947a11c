package e2e

import (
	"fmt"
	"go/token"
	"go/types"
	"io"
	"log/slog"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/test/labtest"
	"github.com/smslab/smslab/sigtran/transport"
)

// limitConstants gives the constant behind each row of docs/reference/limits.md.
var limitConstants = map[string]string{
	"M3UA message": "sigtran/transport.MaxMessage",
	"Subscribers that `any_number` adds to an HLR": "internal/lab.usualAnyNumberLimit",
	"Associations": "sigtran/m3ua.maxLinks",
	"Unfinished SCTP handshakes in user space":           "sigtran/transport.maxHalfOpen",
	"Send queue of an association":                       "sigtran/m3ua.defaultQueueLimit",
	"Routing contexts on a link":                         "sigtran/m3ua.maxContexts",
	"Registered application servers":                     "sigtran/m3ua.maxRegistered",
	"Point codes in a routing key":                       "sigtran/m3ua.maxDestinations",
	"Point codes learnt from an ASP":                     "sigtran/m3ua.maxLearnt",
	"Global titles learnt":                               "sigtran/sccp.maxLearnt",
	"Octets in an SCCP message":                          "sigtran/sccp.maxData",
	"Segments of an SCCP message":                        "sigtran/sccp.maxSegments",
	"Messages in reassembly":                             "sigtran/sccp.maxPartials",
	"BER depth":                                          "internal/codec/ber.maxDepth",
	"Open dialogues":                                     "sigtran/tcap.defaultMaxDialogues",
	"Passes of one message through an STP":               "elements/stp/internal/stp.maxPasses",
	"Unanswered invocations in a dialogue":               "map.maxPending",
	"Octets in a relay frame":                            "internal/network/relay.maxFrame",
	"Unanswered requests on a relay link":                "internal/network/relay.maxOutstanding",
	"SMPP PDU":                                           "internal/proto/smpp.maxLen",
	"Optional parameters in an SMPP PDU":                 "internal/proto/smpp.maxTLVs",
	"SMPP sessions":                                      "elements/smsc/internal/server.maxSessions",
	"SMPP refusals and warnings that are listed":         "elements/smsc/internal/server.maxRefusals",
	"Unfinished long messages of an SMPP account":        "elements/smsc/internal/server.maxSeries",
	"Alerts that an SMPP account awaits by set_dpf":      "elements/smsc/internal/server.maxPendingFlags",
	"Unread output of an SMPP session":                   "elements/smsc/internal/server.maxOutput",
	"Messages held by a service centre":                  "elements/smsc/internal/smsc.defaultCapacity",
	"Messages and receipts held for one application":     "elements/smsc/internal/smsc.maxBacklog",
	"Ended messages of applications that can be queried": "elements/smsc/internal/smsc.maxEndedOrders",
	"Senders whose last TP-MR is remembered":             "elements/smsc/internal/smsc.maxSenders",
	"Ended messages that a service centre lists":         "elements/smsc/internal/smsc.maxEnded",
	"Records of an IWMSC without a centre":               "elements/iwmsc/internal/iwmsc.maxRecords",
	"Parts of a long message":                            "sms.MaxParts",
	"Outbox of a handset":                                "elements/vmsc/internal/vmsc.maxOutbox",
	"Incomplete long messages at a handset":              "elements/vmsc/internal/vmsc.maxOpen",
	"Parts in all inboxes of a node":                     "elements/vmsc/internal/vmsc.defaultKeptParts",
	"Arrivals that a watched handset keeps":              "elements/vmsc/internal/vmsc.maxArrivals",
	"Prepaid accounts that the control API can open":     "elements/scf/internal/scf.maxAccounts",
	"CBSP message":                                       "internal/proto/cbsp.MaxSize",
	"Unwritten output of a CBSP link":                    "internal/node/cbsplink.maxBacklog",
	"CBSP callers that have not told which BSC they are": "internal/node/cbsplink.maxStrangers",
	"Unanswered CBSP requests to a BSC":                  "elements/cbc/internal/cbc.maxRequests",
	"CAMEL charging records of a subscriber":             "elements/vmsc/internal/vmsc.maxCharges",
	"Octets in a charging record":                        "internal/proto/cap.MaxFreeFormatData",
	"Broadcast messages in a cell":                       "elements/bsc/internal/bsc.defaultCapacity",
	"Broadcasts that a handset keeps":                    "elements/bsc/internal/bsc.maxShown",
	"Broadcasts that a handset remembers as seen":        "elements/bsc/internal/bsc.maxSeen",
	"Living messages at a CBC":                           "elements/cbc/internal/cbc.maxLive",
	"Messages that a CBC lists":                          "elements/cbc/internal/cbc.maxKept",
	"Cells of a BSC":                                     "internal/lab.maxCells",
	"Messages of one CAP dialogue that wait out a delay": "internal/proto/cap.maxHeldMessages",
	"Faults":                                 "internal/lab.MaxFaults",
	"SMPP requests that faults are delaying": "elements/smsc/internal/server.maxHeld",
	"Octets of those SMPP requests":          "elements/smsc/internal/server.maxHeldOctets",
	"Long messages whose outcome is kept for their remaining parts": "internal/script/fault.maxLongMessages",
	"Requests that faults are delaying":                             "internal/script/fault.maxDelayed",
	"Events in the trace":                                           "internal/inspect/trace.defaultLimit",
	"Data in the trace":                                             "internal/inspect/trace.maxBytes",
	"Repeats of a log line in 10 s":                                 "internal/node.maxRepeats",
	"Log lines that nobody has read":                                "internal/spool.maxLog",
	"Unwritten part of an element's capture":                        "internal/node.maxUnwrittenCapture",
	"Changes not yet on disk":                                       "internal/node/store.maxPending",
	"Lab or scenario file":                                          "internal/text/yamlx.MaxSize",
	"Subscriber file":                                               "internal/lab.maxCSVSize",
	"YAML depth":                                                    "internal/text/yamlx.maxDepth",
	"Values that YAML aliases stand for":                            "internal/text/yamlx.maxAliased",
	"Rows of a matrix":                                              "internal/scenario.maxRows",
	"Scenarios from one file":                                       "internal/scenario.maxScenarios",
	"Values in a scenario file":                                     "internal/scenario.maxValues",
	"Octets in a modem's command or message":                        "internal/modem.maxLine",
	"Body of a control request":                                     "internal/node.maxRequest",
}

func TestLimitsPageIsTrue(t *testing.T) {
	t.Parallel()
	root := labtest.Path(t)
	read := func(path string) string {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		return string(text)
	}
	value := func(expression string) string {
		v, err := types.Eval(token.NewFileSet(), nil, token.NoPos, expression)
		if err != nil {
			t.Fatal(err)
		}
		return v.Value.String()
	}
	rows := regexp.MustCompile(`(?m)^\| ([^|]+) \| (\d[^|]*) \|`).FindAllStringSubmatch(read(filepath.Join(root, "docs", "reference/limits.md")), -1)
	if len(rows) != len(limitConstants) {
		t.Errorf("the page has %d limits, and limitConstants %d", len(rows), len(limitConstants))
	}
	for _, row := range rows {
		folder, name, _ := strings.Cut(limitConstants[row[1]], ".")
		files, _ := filepath.Glob(filepath.Join(root, folder, "*.go"))
		declaration := regexp.MustCompile(`(?m)^(?:const |\t)` + name + ` += (\d.*)`)
		got := "missing"
		for _, file := range files {
			if m := declaration.FindStringSubmatch(read(file)); m != nil {
				got = value(m[1])
			}
		}
		if want := value(strings.NewReplacer(",", "", " KiB", "<<10", " MiB", "<<20").Replace(row[2])); got != want {
			t.Errorf("%s: the page says %s, but %q is %s", row[1], row[2], limitConstants[row[1]], got)
		}
	}
}

func TestFilesPastALimit(t *testing.T) {
	t.Parallel()
	const step = "steps: [{check: {subscriber: a, attached: true}}]\n"
	list := func(item string, n int) string { return "[" + strings.Repeat(item+",", n-1) + item + "]" }
	aliases := "a0: &a0 " + list("x", 9) + "\n"
	for i := 1; i < 12; i++ {
		aliases += fmt.Sprintf("a%d: &a%[1]d %s\n", i, list(fmt.Sprint("*a", i-1, " "), 9))
	}
	thousand := fmt.Sprintf("matrix: {x: %s, y: %[1]s, z: %[1]s}\n", list("1", 10))
	for name, c := range map[string]struct{ text, want string }{
		"size":           {strings.Repeat("#", 8<<20+1), "8 MiB"},
		"depth":          {strings.Repeat("[", 1000), "more than 64 deep"},
		"aliases":        {aliases, "more than 200000 values"},
		"rows":           {fmt.Sprintf("matrix: {x: %s, y: %[1]s}\n", list("1", 32)) + step, "more than 1000 rows"},
		"scenarios":      {strings.Repeat(thousand+"nonsense: 1\n---\n", 11), "more than 10000 scenarios"},
		"rows by values": {thousand + "tags: " + list("x", 2001) + "\n" + step, "more than 2000000 values"},
		"variables":      {"matrix: {x: " + strings.Repeat("x", 1<<16) + "}\nname: " + strings.Repeat("${x}", 2000) + "\n" + step, "more than 2000000 values"},
	} {
		_, err := scenario.Parse("big.yaml", []byte(c.text), lab.Default())
		if err == nil || !strings.HasPrefix(err.Error(), "big.yaml") || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %.200v, want %q", name, err, c.want)
		}
	}
}

func TestElementPastALimit(t *testing.T) {
	t.Parallel()
	cfg := lab.Default()
	cfg.Transport, cfg.Elements["hlr"].Listen, cfg.Elements["hlr"].Control = transport.TCP, "", ""
	n, err := node.Listen(cfg, "hlr", node.Options{Log: slog.New(slog.DiscardHandler)})
	if err != nil {
		t.Fatal(err)
	}
	defer n.Close()

	resp, err := http.Post("http://"+n.Status().Control+"/v1/reset", "application/json", strings.NewReader(`"`+strings.Repeat("x", 16<<20)))
	if err != nil {
		t.Fatal(err)
	}
	defer resp.Body.Close()
	if body, _ := io.ReadAll(resp.Body); resp.StatusCode != http.StatusRequestEntityTooLarge || !strings.Contains(string(body), "16 MiB") {
		t.Errorf("a large request got %s: %s", resp.Status, body)
	}

	conn, err := net.Dial("tcp", n.Status().Listen)
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	_ = conn.SetDeadline(time.Now().Add(time.Minute))
	if _, err = conn.Write([]byte{1, 0, 1, 1, 0, 1, 0, 1}); err == nil {
		_, err = io.ReadAll(conn)
	}
	if err != nil {
		t.Errorf("the header of a message of 65,537 octets did not end the association: %v", err)
	}
}
