package decode

import (
	"bytes"
	"encoding/json"
	"testing"

	"github.com/smslab/smslab/internal/inspect/dissect"
	"github.com/smslab/smslab/internal/test/testenv"
	"github.com/smslab/smslab/sms/cbs"
)

func TestCorpusOfBroadcasts(t *testing.T) {
	names := map[string]string{
		"serial": "serialNumber", "geo_scope": "scope", "message_code": "code", "update": "update",
		"message_id": "messageIdentifier", "dcs": "dataCodingScheme", "page": "page", "pages": "pages", "text": "text",
	}
	for _, row := range testenv.Corpus[struct {
		ID, Hex string
		Expect  map[string]any
	}](t, "cbs.jsonl") {
		var out bytes.Buffer
		d := New(&out, Options{Layer: dissect.CBS, Format: JSON})
		d.Hex(row.Hex)
		var got struct{ CBS map[string]any }
		if err := d.Close(); err != nil || json.Unmarshal(out.Bytes(), &got) != nil {
			t.Fatalf("%s: %v: %s", row.ID, err, &out)
		}
		row.Expect["geo_scope"] = cbs.Scope(row.Expect["geo_scope"].(float64)).String()
		for key, want := range row.Expect {
			if have := got.CBS[names[key]]; have != want {
				t.Errorf("%s: %s is %q, want %q", row.ID, key, have, want)
			}
		}
	}
}
