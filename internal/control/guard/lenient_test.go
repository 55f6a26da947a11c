package guard

import (
	"reflect"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/inspect/field"
)

type sampleBody struct {
	To     string    `json:"to"`
	Count  *uint8    `json:"count"`
	Switch bool      `json:"switch"`
	List   []string  `json:"list"`
	Data   field.Hex `json:"data"`
}

func TestBodiesAreReadLikeFiles(t *testing.T) {
	t.Parallel()
	var got sampleBody
	err := decode([]byte(`{"to": 447700900102, "count": "0x10", "switch": "on", "list": "one", "data": null}`), &got)
	want := sampleBody{To: "447700900102", Count: new(uint8(16)), Switch: true, List: []string{"one"}}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func FuzzBodyErrorsShowNoGoTypes(f *testing.F) {
	for _, seed := range []string{`{"count": 300}`, `{"to": {}}`, `[1]`, `"x"`, `{"cuont": 1}`, `{"cuont": null}`, `{"data": []}`, `{"to"`} {
		f.Add(seed)
	}
	f.Add(`{"count": "x"` + strings.Repeat(" ", maxReread) + `}`)
	f.Fuzz(func(t *testing.T, body string) {
		err := decode([]byte(body), new(sampleBody))
		for _, word := range []string{"json:", "Go ", "uint8", "sampleBody"} {
			if err != nil && strings.Contains(err.Error(), word) && !strings.Contains(body, word) {
				t.Errorf("%.80s: %v", body, err)
			}
		}
	})
}
