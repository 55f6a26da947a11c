package guide

import (
	"strings"
	"testing"
)

func TestNoBlockIsLeftUntested(t *testing.T) {
	t.Parallel()
	for page, want := range map[string]string{
		"A lab:\n\n```yaml\ntrace: false\n```\n":       "line 3: this block is neither saved nor run",
		"```sh\ntrue\n```\n\nRun:\n\n    smslab run\n": "line 7: an indented block",
		"1. Run:\n   ```sh\n   smslab run\n   ```\n":   "line 2: an indented block",
	} {
		_, err := parse(page)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %s", page, err, want)
		}
	}
}
