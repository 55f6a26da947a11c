//go:build interop

package tcap

import (
	"bytes"
	"encoding/binary"
	"os/exec"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/codec/ber"
	"github.com/smslab/smslab/internal/test/testenv"
)

// Wireshark names what the corpus lacks: rejects, partial results, linked ids and the AUDT.
func TestInteropTsharkReadsWhatWeWrite(t *testing.T) {
	end := func(c Component) Message {
		return Message{Type: End, DTID: peerID, Dialogue: response, Components: []Component{c}}
	}
	linked, unidialogue := invoke, request
	linked.LinkedID, unidialogue.Type = new(InvokeID(-1)), AUDT
	for want, m := range map[string]Message{
		"linkedID: -1":                  end(linked),
		"returnResultNotLast":           end(Component{Type: ReturnResultNotLast, InvokeID: 1}),
		"not-derivable":                 end(Component{Type: Reject, NotDerivable: true, Problem: MistypedComponent}),
		"unrecognizedLinkedID (5)":      end(Component{Type: Reject, Problem: UnrecognizedLinkedID}),
		"returnResultUnexpected (1)":    end(Component{Type: Reject, Problem: ReturnResultUnexpected}),
		"unexpectedError (3)":           end(Component{Type: Reject, Problem: UnexpectedError}),
		"resourceLimitation (4)":        pAbort(ResourceLimitation),
		"dialogue-service-provider (1)": {Type: Abort, DTID: peerID, Dialogue: providerAbort},
		"0.0.17.773.1.2.1":              {Type: Unidirectional, Dialogue: unidialogue, Components: []Component{invoke}},
		"sendRoutingInfoForSM (45)":     {Type: Begin, OTID: peerID, Dialogue: request, Components: []Component{invoke}},
	} {
		b := encoded(t, m)
		cmd := exec.Command(testenv.Program(t, "tshark"), "-r", "-", "-V", "-o", `uat:user_dlts:"User 0 (DLT=147)","tcap","0","","0",""`)
		cmd.Stdin = bytes.NewReader(capture(b, ber.AppendIndefinite(nil, b)))
		out, err := cmd.Output()
		_, second, _ := strings.Cut(string(out), "\nFrame 2:")
		if err != nil || strings.Count(string(out), want) != 2*strings.Count(second, want) || !strings.Contains(second, want) || bytes.Contains(out, []byte("Malformed")) {
			t.Errorf("want %q in both frames (%v):\n%s", want, err, out)
		}
	}
}

func capture(frames ...[]byte) []byte {
	b, _ := binary.Append(nil, binary.LittleEndian, [6]uint32{0xa1b2c3d4, 4<<16 | 2, 0, 0, 65535, 147})
	for _, f := range frames {
		b, _ = binary.Append(b, binary.LittleEndian, [4]uint32{2: uint32(len(f)), 3: uint32(len(f))})
		b = append(b, f...)
	}
	return b
}
