package scenario_test

import (
	"bytes"
	"io/fs"
	"path"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/scenarios"
)

func FuzzLoad(f *testing.F) {
	// One seed for each topic keeps the ordinary tests quick.
	files, _ := fs.Glob(scenarios.FS, "*/*.yaml")
	for i, file := range files {
		if i == 0 || path.Dir(file) != path.Dir(files[i-1]) {
			data, _ := scenarios.FS.ReadFile(file)
			f.Add(data)
		}
	}
	f.Add([]byte("name: x\nsteps:\n- sms: {from: a, to: b, text: hi}\n- expect:\n  - gmsc -> hlr: sendRoutingInfoForSM\n    with: {msisdn: +4477}\n- advance: 2h\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if bytes.Contains(data, []byte("subscribers_csv")) {
			t.Skip("it would read another file")
		}
		all, err := scenario.LoadFS(fstest.MapFS{"f.yaml": {Data: data}}, "folder", lab.Default())
		if err != nil && !strings.HasPrefix(err.Error(), "folder") {
			t.Errorf("the error has no place: %v", err)
		}
		for _, s := range all {
			if s.Name == "" || len(s.Lab().Clone().Elements) == 0 {
				t.Errorf("got %+v", s)
			}
		}
	})
}
