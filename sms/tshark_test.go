//go:build interop

package sms

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/pcapgo"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/test/testenv"
	"github.com/smslab/smslab/sms/rp"
	"github.com/smslab/smslab/sms/tpdu"
)

// TestTsharkReadsWhatWeWrite puts each TPDU in its RP message, and compares the fields
// that tshark finds with what was meant.
func TestInteropTsharkReadsWhatWeWrite(t *testing.T) {
	tshark := testenv.Program(t, "tshark")
	number := tpdu.International(bcd.MustParse("44770090010"))
	var capture bytes.Buffer
	w := pcapgo.NewWriter(&capture)
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	check(w.WriteFileHeader(1024, 147)) // the first link type for private use
	var wants []map[string]string
	add := func(m rp.Message, inner tpdu.TPDU, want map[string]string) {
		var err error
		m.Direction = inner.Type().Direction()
		if m.OA = number; m.Direction == tpdu.MO {
			m.OA, m.DA = m.DA, m.OA
		}
		m.UserData, err = inner.Append(nil)
		check(err)
		b, err := m.Append(nil)
		check(err)
		check(w.WritePacket(gopacket.CaptureInfo{Timestamp: at(1), CaptureLength: len(b), Length: len(b)}, b))
		wants = append(wants, want)
	}
	stamp := tpdu.NewTimestamp(time.Date(2026, 1, 31, 12, 34, 56, 0, time.FixedZone("", -210*60)))

	for n := 1; n <= 11; n++ { // every length of a name, and every number of fill bits
		name, err := tpdu.Alphanumeric("ExampleBank"[:n])
		check(err)
		text := "@£$¥èéùìòÇØøÅåΔ_ΦΓΛΩΠΨΣΘΞÆæßÉ¤¡ÄÖÑÜ§¿äöñüà^{}[~]|€"
		ud := mustSplit(t, text, Options{Header: tpdu.Header{}.With(0x80, make([]byte, n)...)})[0]
		add(rp.Message{}, &tpdu.Deliver{OA: name, SCTS: stamp, UserData: ud},
			map[string]string{"tp-oa": "ExampleBank"[:n], "sms_text": text, "scts.minutes": "34"})
	}
	for _, text := range []string{strings.Repeat("€", 100), strings.Repeat("я😀", 40)} {
		for _, wide := range []bool{false, true} {
			for i, ud := range mustSplit(t, text, Options{Ref: 99, WideRef: wide}) {
				add(rp.Message{}, &tpdu.Submit{DA: number, VP: tpdu.RelativeValidity(24 * time.Hour), UserData: ud},
					map[string]string{"sms_text": ud.Text(), "udh.mm.msg_id": "99", "udh.mm.msg_part": fmt.Sprint(i + 1), "vp.validity_period": "167"})
			}
		}
	}
	note := tpdu.Parameters{UserData: mustSplit(t, "noté ç", Options{})[0]}
	add(rp.Message{}, &tpdu.Command{CT: tpdu.CommandDelete, MN: 9, DA: number}, map[string]string{"tp.command_type": "2", "tp.message_number": "9"})
	add(rp.Message{}, &tpdu.StatusReport{MR: 9, RA: number, SCTS: stamp, DT: stamp, Parameters: note}, map[string]string{"tp-ra": "44770090010", "sms_text": "noté ç"})
	add(rp.Message{Type: rp.Ack}, &tpdu.DeliverReport{Parameters: note}, map[string]string{"tp-fcs": "", "sms_text": "noté ç"})
	add(rp.Message{Type: rp.Ack}, &tpdu.SubmitReport{SCTS: stamp}, map[string]string{"tp-fcs": "", "scts.seconds": "56"})
	add(rp.Message{Type: rp.Error, Cause: 22}, &tpdu.DeliverReport{FCS: tpdu.FailureMemoryExceeded}, map[string]string{"tp-fcs": "0xd3"})
	add(rp.Message{Type: rp.Error, Cause: 21}, &tpdu.SubmitReport{FCS: tpdu.FailureDuplicate, SCTS: stamp}, map[string]string{"tp-fcs": "0xc5", "scts.seconds": "56"})

	args := []string{
		"-n", "-r", "-", "-T", "json", "-e", "_ws.expert", "-o", "gsm_sms.reassemble:FALSE",
		"-o", `uat:user_dlts:"User 0 (DLT=147)","gsm_a_rp","0","","0",""`,
	}
	asked := map[string]bool{}
	for _, want := range wants {
		for field := range want {
			if !asked[field] {
				args, asked[field] = append(args, "-e", "gsm_sms."+field), true
			}
		}
	}
	var complaints bytes.Buffer
	cmd := exec.CommandContext(t.Context(), tshark, args...)
	cmd.Stdin, cmd.Stderr = &capture, &complaints
	out, err := cmd.Output()
	var frames []struct {
		Source struct{ Layers map[string][]string } `json:"_source"`
	}
	if err != nil || json.Unmarshal(out, &frames) != nil || len(frames) != len(wants) {
		t.Fatalf("%d of %d frames, %v: %s", len(frames), len(wants), err, &complaints)
	}
	for i, frame := range frames {
		if notes := frame.Source.Layers["_ws.expert"]; notes != nil {
			t.Errorf("frame %d: %v", i+1, notes)
		}
		for field, want := range wants[i] {
			if got := strings.Join(frame.Source.Layers["gsm_sms."+field], ","); got != want {
				t.Errorf("frame %d: %s = %q, want %q", i+1, field, got, want)
			}
		}
	}
}
