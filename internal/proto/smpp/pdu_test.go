package smpp_test

import (
	"bytes"
	"errors"
	"fmt"
	"net"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"

	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/internal/test/labtest"
	"github.com/smslab/smslab/internal/test/testenv"
)

// samples has a PDU of every command, with every field set.
func samples(t testing.TB) (all [][]byte) {
	for _, name := range smpp.CommandNames() {
		p := smpp.PDU{
			Sequence: 7, SystemID: "app", Password: "secret", SystemType: "test", InterfaceVersion: smpp.Version, ServiceType: "CMT",
			MessageID: "42", SourceTON: 5, Source: "Bank", DestTON: 1, DestNPI: 1, Dest: "447700900102", Validity: "000001000000000R",
			RegisteredDelivery: 1, DataCoding: smpp.CodingLatin1, ShortMessage: []byte("Hi"), FinalDate: "260102030405000+", State: smpp.StateExpired, ErrorCode: 6,
			Destinations: []smpp.Destination{{Flag: smpp.DestAddress, TON: 1, NPI: 1, Addr: "447700900102"}, {Flag: smpp.DestList, List: "all"}},
			Failures:     []smpp.Failure{{TON: 1, NPI: 1, Addr: "447700900102", Status: smpp.StatusBadDest}}, ESME: "4242",
		}
		err := p.Command.UnmarshalText([]byte(name))
		if p.Command == smpp.DeliverSM {
			p.Add(smpp.TagReceiptedMessageID, '4', '2', 0)
			p.Add(smpp.TagMessageState, byte(smpp.StateUndeliverable))
			p.Add(smpp.TagNetworkErrorCode, 3, 0, 13)
		}
		b, appendErr := p.Append(nil)
		if err != nil || appendErr != nil {
			t.Fatal(err, appendErr)
		}
		all = append(all, b)
	}
	return all
}

func TestTsharkReadsEveryCommand(t *testing.T) {
	testenv.Program(t, "tshark")
	var file bytes.Buffer
	w, seq := pcapgo.NewWriter(&file), uint32(1)
	err := w.WriteFileHeader(1<<16, layers.LinkTypeRaw)
	for _, b := range samples(t) {
		buf := gopacket.NewSerializeBuffer()
		err = errors.Join(err, gopacket.SerializeLayers(buf, gopacket.SerializeOptions{FixLengths: true},
			&layers.IPv4{Version: 4, TTL: 64, Protocol: layers.IPProtocolTCP, SrcIP: net.IP{192, 0, 2, 1}, DstIP: net.IP{192, 0, 2, 2}},
			&layers.TCP{SrcPort: 40000, DstPort: 2775, Seq: seq, Window: 1000}, gopacket.Payload(b)))
		err = errors.Join(err, w.WritePacket(gopacket.CaptureInfo{CaptureLength: len(buf.Bytes()), Length: len(buf.Bytes())}, buf.Bytes()))
		seq += uint32(len(b))
	}
	if err != nil {
		t.Fatal(err)
	}
	const right = `!_ws.malformed && smpp.sequence_number == 7 && !(smpp.source_addr != "Bank") && !(smpp.destination_addr != "447700900102")
		&& !(smpp.system_id != "app") && !(smpp.password != "secret") && !(smpp.message_id != "42") && !(smpp.message != 48:69) && !(smpp.error_code != 6)
		&& (smpp.command_id != 0x21 || smpp.dl_name == "all") && (smpp.command_id != 0x80000021 || smpp.error_status_code == 11)
		&& (smpp.command_id != 0x102 || smpp.esme_addr == "4242")
		&& (smpp.command_id != 5 || (smpp.receipted_message_id == "42" && smpp.message_state == 5 && smpp.network_error.code == 13))`
	got := labtest.Tshark(t, labtest.File(t, "smpp.pcap", file.String()), "-d", "tcp.port==2775,smpp", "-Y", right, "-T", "fields", "-e", "_ws.col.Info")
	if len(got) != len(smpp.CommandNames()) {
		t.Errorf("tshark agrees only on %q", got)
	}
}

func TestTimes(t *testing.T) {
	now := time.Date(2026, 1, 2, 3, 4, 5, 0, time.UTC)
	for text, want := range map[string]string{
		"000100013000000R": "260202043405000+", "260102120000523+": "260102061500500+", "260102120000014-": "260102153000000+",
		"261302120000000+": "", "260102120000099+": "", "26010212000000+": "", "260102120000000Z": "",
	} {
		if at, err := smpp.ParseTime(text, now); smpp.FormatTime(at) != want || (err == nil) != (want != "") {
			t.Errorf("%s: got %v, %v", text, at, err)
		}
	}
}

func FuzzPDU(f *testing.F) {
	for _, b := range samples(f) {
		for n := smpp.HeaderLen - 1; n <= len(b); n += 5 {
			f.Add(append([]byte{0, 0, 0, byte(n)}, b[4:n]...))
		}
		f.Add(b)
	}
	f.Fuzz(func(t *testing.T, b []byte) {
		var p, again smpp.PDU
		if err := p.Parse(b); err != nil {
			if smpp.StatusOf(err) == smpp.StatusSystemError {
				t.Fatalf("no status for %v", err)
			}
			return
		}
		if framed, err := smpp.Read(bytes.NewReader(b), nil); err == nil && !bytes.Equal(framed, b) {
			t.Fatalf("%x is framed as %x", b, framed)
		}
		header, body, _ := p.Split()
		if text, ok := smpp.DecodeText(p.DataCoding, header, body); ok && !utf8.ValidString(text) {
			t.Fatalf("%x is read as %q", body, text)
		}
		out, err := p.Append(nil)
		if err != nil || again.Parse(out) != nil {
			t.Fatalf("%x does not survive: %v", b, err)
		}
		if diff := cmp.Diff(p, again); diff != "" && p.Status == smpp.StatusOK {
			t.Fatal(diff)
		}
	})
}

// FuzzText reads a text as a format of ids, as a time, and as the value of each optional parameter.
func FuzzText(f *testing.F) {
	for _, seed := range []string{"decimal", "hex8", "HEX", "decimal64", "hex65", "8", "", "0x1f", "260115120000304+", "000001000000000R"} {
		f.Add(seed, uint64(0xabc))
	}
	now, tags := time.Date(2026, 1, 15, 0, 0, 0, 0, time.UTC), smpp.Tags()
	f.Fuzz(func(t *testing.T, text string, id uint64) {
		var format smpp.IDFormat
		if format.UnmarshalText([]byte(text)) == nil {
			written := format.Format(id)
			if got, ok := format.Parse(written); !ok || got != id || len(written) > 64 {
				t.Errorf("%s writes %d as %s, and reads %d", text, id, written, got)
			}
		}
		if at, err := smpp.ParseTime(text, now); err == nil && at.UTC().Year()/100 == 20 {
			if again, err := smpp.ParseTime(smpp.FormatTime(at), now); err != nil || !again.Equal(at) {
				t.Errorf("%q is %v, and then %v, %v", text, at, again, err)
			}
		}
		tag := tags[id%uint64(len(tags))]
		for _, name := range []string{tag.String(), fmt.Sprintf("0x%04x", uint16(tag))} {
			tlv, err := smpp.ParseTLV(name, text)
			p := smpp.PDU{Command: smpp.DataSM, TLVs: []smpp.TLV{tlv}}
			b, tooLong := p.Append(nil)
			if err == nil && tooLong == nil && tag != smpp.TagNetworkErrorCode && p.Parse(b) != nil {
				t.Errorf("%s: %q gives %x, which cannot be read", name, text, tlv.Value)
			}
		}
	})
}
