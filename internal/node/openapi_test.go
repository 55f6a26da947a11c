package node_test

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"net"
	"net/url"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/internal/test/labtest"
	"github.com/smslab/smslab/internal/test/testenv"
)

const everyRole = `networks: {rival: {country_code: 44}}
transport: tcp
elements:
  smsc: {retry: [1m], accounts: {app: {password: hunter2}}}
  scf: {role: scf, gt: 447700900007, point_code: 7, control: ":0", rules: [{charging: 0102, reset_timer: 5s}]}
  cbc: {role: cbc}
  bsc: {role: bsc}
subscribers:
  a: {camel: {mo: {service_key: 1}}, location: {lsa: 010203}}
  rival-a: none
  rival-b: none
  rival-c: none
`

func startEveryRole(t testing.TB) *rig {
	cfg, err := lab.Load(labtest.File(t, "lab.yaml", everyRole))
	check(t, err)
	running, err := launch.Start(t.Context(), cfg, launch.Options{Mode: launch.InProc})
	check(t, err)
	t.Cleanup(func() { check(t, running.Stop()) })
	return &rig{cfg: running.Fleet.Lab(), fleet: running.Fleet}
}

// tour has a line for each request: the element, the method, the path with {name=value} for
// its parameters, the status, and any body. A body of ^ is the previous answer.
const tour = `hlr GET /healthz 200
hlr GET /metrics 200
hlr GET /openapi.json 200
hlr GET /v1/events 200
smsc GET /v1/status 200
smsc GET /v1/lab 200
smsc POST /v1/reset 204 ^
hlr PUT /v1/trace 204 {"on": true}
hlr PUT /v1/trace 400 {}
hlr POST /v1/clock 204 {"advance": "1s"}
hlr GET /v1/faults 200
hlr POST /v1/faults 200 {"operation": "readyForSM", "delay": "1s", "times": 1}
hlr GET /v1/faults 200
hlr DELETE /v1/faults/{id=1} 204
hlr DELETE /v1/faults/{id=1} 404
hlr DELETE /v1/faults 204
hlr POST /v1/subscribers 200 {"msisdn": "+447700900150", "imsi": "001010000000150"}
hlr PATCH /v1/subscribers/{subscriber=447700900150} 200 {"barred": ["mo"], "camel": {"mt": {"service_key": 2}}}
hlr DELETE /v1/subscribers/{subscriber=001010000000150} 204
hlr GET /v1/subscribers/{subscriber=a} 200
hlr POST /v1/subscribers/{subscriber=14155550123}/use 404
gmsc POST /v1/invoke 200 {"to": "hlr", "operation": "sendRoutingInfoForSM", "subscriber": "b", "wait": true}
gmsc GET /v1/relay/{peer=smsc} 404
gmsc POST /v1/deliveries 200 {"from": "Bank", "to": "b", "text": "Hi"}
iwmsc GET /v1/records 200
stp GET /v1/numbers/{msisdn=447700900150} 200
stp PUT /v1/numbers/{msisdn=447700900150} 200 {"network": "rival"}
scf GET /v1/balances 200
scf PUT /v1/balances/{subscriber=a} 200 {"balance": 3}
scf GET /v1/balances/{subscriber=a} 200
vmsc GET /v1/handsets/{subscriber=c} 200
vmsc GET /v1/handsets/{subscriber=b}/arrivals 200
vmsc POST /v1/handsets/{subscriber=a}/messages 200 {"to": "b", "text": "Hi", "status_report": true}
vmsc POST /v1/handsets/{subscriber=a}/submit 200 {"tpdu": "01000c91447700091020000002c834"}
vmsc GET /v1/handsets/{subscriber=a} 200
vmsc GET /v1/handsets/{subscriber=b} 200
vmsc GET /v1/handsets/{subscriber=b}/inbox 200
vmsc PUT /v1/handsets/{subscriber=b}/terminal 204 {"acknowledges": false}
vmsc POST /v1/handsets/{subscriber=b}/acknowledge 409 {"held": 1}
vmsc POST /v1/handsets/{subscriber=c}/parts 200 {"status": "unsent", "tpdu": "01000c91447700091020000002c834"}
vmsc PATCH /v1/handsets/{subscriber=c}/parts/{index=1} 204 {"status": "sent"}
vmsc GET /v1/handsets/{subscriber=c}/parts 200
vmsc DELETE /v1/handsets/{subscriber=c}/parts/{index=1} 204
vmsc POST /v1/handsets/{subscriber=c}/leave 200
vmsc POST /v1/handsets 204 ^
vmsc POST /v1/handsets/{subscriber=b}/leave 200
vmsc POST /v1/handsets 204 ^
vmsc DELETE /v1/handsets/{subscriber=b}/inbox/{id=1} 204
vmsc DELETE /v1/handsets/{subscriber=b}/inbox 204
vmsc PUT /v1/handsets/{subscriber=b}/memory 204 {"limit": 5}
vmsc PUT /v1/handsets/{subscriber=b}/radio 204 {"condition": "busy"}
vmsc POST /v1/handsets/{subscriber=c}/purge 204
vmsc POST /v1/handsets/{subscriber=c}/attach 204
vmsc POST /v1/handsets/{subscriber=c}/detach 204
vmsc POST /v1/handsets/{subscriber=c}/messages 409 {"to": "b", "text": "Hi"}
vmsc GET /v1/events 200
smsc POST /v1/messages 200 {"from": "Bank", "to": "c", "text": "Hi"}
smsc GET /v1/messages 200
smsc GET /v1/messages/{id=1} 200
smsc GET /v1/messages/{id=999} 404
smsc GET /v1/smpp 200
smsc DELETE /v1/messages/{id=999} 404
cbc GET /v1/broadcasts 200
bsc GET /v1/receivers 200
cbc POST /v1/broadcasts 200 {"id": 4370, "text": "Hi", "period": "30s", "expires": "1h"}
cbc POST /v1/broadcasts 200 {"action": "load"}
vmsc DELETE /v1/handsets/{subscriber=c} 204
bsc GET /v1/cells 200
bsc PUT /v1/cells/{cell=cell2} 204 {"up": false}
bsc PATCH /v1/receivers/{subscriber=a} 204 {"on": false}
bsc GET /v1/receivers/{subscriber=447700900102} 200
bsc PUT /v1/receivers/{subscriber=b} 204 ^
bsc DELETE /v1/receivers/{subscriber=b} 204
gmsc PUT /v1/links/{peer=stp} 204 {"up": true}`

type operation struct {
	OperationID, Summary string
	Tags                 []string
	Parameters           []struct{ Description string }
	RequestBody          struct {
		Content map[string]struct{ Schema struct{ Required []string } }
	}
	Responses map[string]struct {
		Ref     string `json:"$ref"`
		Content map[string]struct{ Schema any }
	}
}

func TestALiveLabAnswersAsDescribed(t *testing.T) {
	var described struct {
		Paths map[string]map[string]operation
	}
	check(t, json.Unmarshal(node.OpenAPI(), &described))
	doc, err := jsonschema.UnmarshalJSON(bytes.NewReader(node.OpenAPI()))
	check(t, err)
	for _, s := range doc.(map[string]any)["components"].(map[string]any)["schemas"].(map[string]any) {
		s.(map[string]any)["additionalProperties"] = false // a key that is not described is a failure here
	}
	compiler := jsonschema.NewCompiler()
	compiler.AssertFormat()
	check(t, compiler.AddResource("api.json", doc))
	validate := func(line, pointer, text string) {
		value, err := jsonschema.UnmarshalJSON(strings.NewReader(text))
		if err == nil {
			err = compiler.MustCompile("api.json" + pointer + "/content/application~1json/schema").Validate(value)
		}
		if err != nil {
			t.Errorf("%s: %v\n%.2000s", line, err, text)
		}
	}

	r, visited, answer := startEveryRole(t), map[string]bool{}, ""
	for line := range strings.SplitSeq(tour, "\n") {
		words := append(strings.SplitN(line, " ", 5), "")
		element, method, status, body := words[0], words[1], words[3], strings.Replace(words[4], "^", answer, 1)
		template, path := expand(words[2])
		op := described.Paths[template][strings.ToLower(method)]
		response, listed := op.Responses[status]
		for _, key := range op.RequestBody.Content["application/json"].Schema.Required {
			var without map[string]json.RawMessage
			check(t, json.Unmarshal([]byte(body), &without))
			delete(without, key)
			short, _ := json.Marshal(without) // it was JSON a moment ago
			if code, refusal := r.call(t, element, method, path, string(short)); code != 400 {
				t.Errorf("%s: without %s: got %d %s", line, key, code, refusal)
			}
		}
		var code int
		code, answer = r.call(t, element, method, path, body)
		if fmt.Sprint(code) != status || !listed || !slices.Contains(op.Tags, element) {
			t.Fatalf("%s: got %d %s; described as %+v", line, code, answer, op)
		}
		visited[op.OperationID] = true
		pointer := "#/paths/" + url.PathEscape(strings.ReplaceAll(template, "/", "~1")) + "/" + strings.ToLower(method)
		if body != "" && status != "400" {
			validate(line, pointer+"/requestBody", body)
		}
		if response.Ref != "" {
			validate(line, response.Ref, answer)
		} else if response.Content["application/json"].Schema != nil {
			validate(line, pointer+"/responses/"+status, answer)
		}
		check(t, r.fleet.Settle(t.Context()))
	}
	for path, methods := range described.Paths {
		for method, op := range methods {
			if !visited[op.OperationID] || op.Summary == "" || slices.Contains(op.Parameters, struct{ Description string }{}) {
				t.Errorf("%s %s needs a line in the tour, an id of its own, a summary, and parameters with descriptions", method, path)
			}
			delete(visited, op.OperationID)
		}
	}
}

func expand(written string) (template, path string) {
	for part := range strings.SplitSeq(written[1:], "/") {
		name, value := part, part
		if before, after, ok := strings.Cut(part, "="); ok {
			name, value = before+"}", strings.TrimSuffix(after, "}")
		}
		template, path = template+"/"+name, path+"/"+value
	}
	return template, path
}

func TestPasswordsCannotBeReadButSurviveARoundTrip(t *testing.T) {
	r := startEveryRole(t)
	_, shown := r.call(t, "smsc", "GET", "/v1/lab", "")
	if code, answer := r.call(t, "smsc", "POST", "/v1/reset", shown); code != 204 || strings.Contains(shown, "hunter2") {
		t.Fatalf("%d %s for %s", code, answer, shown)
	}
	conn, err := net.Dial("tcp", r.cfg.Elements["smsc"].SMPP)
	check(t, err)
	defer conn.Close()
	_, err = conn.Write([]byte("\x00\x00\x00\x21\x00\x00\x00\x09\x00\x00\x00\x00\x00\x00\x00\x01app\x00hunter2\x00\x00\x34\x00\x00\x00"))
	check(t, err)
	header := make([]byte, 16)
	_, err = conn.Read(header)
	if check(t, err); string(header[4:12]) != "\x80\x00\x00\x09\x00\x00\x00\x00" {
		t.Errorf("the bind was answered with %x", header)
	}
	if _, events := r.call(t, "smsc", "GET", "/v1/events", ""); !strings.Contains(events, hex.EncodeToString([]byte("app\x00*******\x00"))) {
		t.Errorf("the bind is not masked in %s", events)
	}
}

func TestTheManualsCurlExamples(t *testing.T) {
	testenv.Program(t, "curl")
	r := startEveryRole(t)
	script := strings.Join(labtest.DocExamples(t, "reference/api.md", "sh"), "")
	for name, e := range lab.Default().Elements {
		script = strings.ReplaceAll(script, e.Control, r.cfg.Elements[name].Control)
	}
	labtest.Start(t, exec.Command("sh", "-ec", script)).Expect(0, `"role":"hlr"`)
	check(t, r.fleet.Settle(t.Context()))
	if _, b := r.call(t, "vmsc", "GET", "/v1/handsets/b", ""); !strings.Contains(b, `"text":"Hello"`) {
		t.Errorf("b has %s", b)
	}
}
