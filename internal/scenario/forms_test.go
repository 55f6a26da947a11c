package scenario

import (
	"fmt"
	"strings"
	"testing"
)

func TestANameHasOneOwner(t *testing.T) {
	for want, claimTwice := range map[string]func(){
		"hlr both have the step provision": func() {
			collectSteps([]Step{{Form: Form{Name: "provision"}}})
		},
		"other both have the check key attached": func() {
			twin := newCheckGroup("other", Check{New: func() Question { return new(handsetState) }})
			checkKeys(append(checkGroups(), twin))
		},
	} {
		got := panicOf(claimTwice)
		if !strings.Contains(got, want) {
			t.Errorf("got %q, want a panic with %q", got, want)
		}
	}
}

func panicOf(f func()) (text string) {
	defer func() { text = fmt.Sprint(recover()) }()
	f()
	return ""
}
