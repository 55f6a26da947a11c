package e2e

import (
	"os"
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
	"github.com/smslab/smslab/internal/test/links"
)

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	t.Parallel()
	for _, problem := range links.Check(os.DirFS(labtest.Path(t))) {
		t.Error(problem)
	}
}
