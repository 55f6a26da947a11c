package fault

import (
	"testing"

	gsmmap "github.com/smslab/smslab/map"
)

func TestAKeptArgumentOutlivesItsBuffer(t *testing.T) {
	buffer := []byte{1, 2}
	scratch := &gsmmap.MTForwardSMArg{UI: buffer, MoreMessagesToSend: true}
	kept := keep(scratch).(*gsmmap.MTForwardSMArg)
	clear(buffer)
	*scratch = gsmmap.MTForwardSMArg{}
	if string(kept.UI) != "\x01\x02" || !kept.MoreMessagesToSend {
		t.Errorf("kept %+v", kept)
	}
}
