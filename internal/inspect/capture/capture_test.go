package capture

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/gopacket/gopacket/layers"

	"github.com/smslab/smslab/internal/inspect/dissect"
	"github.com/smslab/smslab/internal/inspect/observed"
	"github.com/smslab/smslab/internal/test/labtest"
	"github.com/smslab/smslab/internal/test/testenv"
	"github.com/smslab/smslab/sigtran/mtp3"
)

type sample struct {
	name   string
	link   layers.LinkType
	frames [][]byte
	want   [][]byte
}

func samples() []sample {
	a, b, c := beat('a', 40), beat('b', 8), beat('c', 4)
	list := func(items ...[]byte) [][]byte { return items }
	packet, macs := sctpPacket(dataChunk(3, 1, 3, a)), make([]byte, 12)
	v4, v6 := ipv4Packet(132, 0, packet), ipv6Packet(132, packet)
	tcp := func(seq int, data []byte) []byte { return ipv4Packet(6, 0, tcpSegment(seq, data)) }
	udp := func(data []byte) []byte {
		return ipv4Packet(17, 0, slices.Concat(u16(5000), u16(5001), u16(8+len(data)), u16(0), data))
	}
	stream, raw := slices.Concat(a, b, c), layers.LinkTypeRaw
	mtp := []byte{0x83, 1, 0x80, 0, 0x50, 9}
	m2pa := slices.Concat([]byte{1, 0, 11, 1}, u32(17+len(mtp)), make([]byte, 9), mtp)
	return []sample{
		{"Ethernet with a trailer", layers.LinkTypeEthernet, list(slices.Concat(macs, u16(0x800), v4, dataChunk(3, 2, 3, b))), list(a)},
		{"stacked VLANs", layers.LinkTypeEthernet, list(slices.Concat(macs, u16(0x88a8), u16(1), u16(0x8100), u16(2), u16(0x86dd), v6)), list(a)},
		{"MPLS", layers.LinkTypeEthernet, list(slices.Concat(macs, u16(0x8847), u32(0x10040), u32(0x11140), v4)), list(a)},
		{"cooked", layers.LinkTypeLinuxSLL, list(slices.Concat(make([]byte, 14), u16(0x800), v4)), list(a)},
		{"cooked v2", layers.LinkTypeLinuxSLL2, list(slices.Concat(u16(0x800), make([]byte, 18), v4)), list(a)},
		{"loopback", layers.LinkTypeNull, list(slices.Concat([]byte{2, 0, 0, 0}, v4)), list(a)},
		{"IPv6 options", raw, list(ipv6Packet(0, slices.Concat([]byte{132, 0, 1, 4, 0, 0, 0, 0}, packet))), list(a)},
		{"IPv4 fragments", raw, list(ipv4Packet(132, 4, packet[32:]), ipv4Packet(132, 4, packet[32:]), ipv4Packet(132, 0x2000, packet[:32])), list(a)},
		{"IPv6 fragments", raw, list(
			ipv6Packet(44, slices.Concat([]byte{132, 0}, u16(1), u32(5), packet[:32])),
			ipv6Packet(44, slices.Concat([]byte{132, 0}, u16(32), u32(5), packet[32:]))), list(a)},
		{"bundled", raw, list(overSCTP([]byte{11, 0, 0, 4}, dataChunk(3, 1, 46, a[:9]), dataChunk(3, 2, 3, b), dataChunk(3, 3, 3, c))), list(b, c)},
		{"SCTP fragments out of order", raw, list(overSCTP(dataChunk(1, 0, 3, a[30:])), overSCTP(dataChunk(2, -2, 3, a[:7])), overSCTP(dataChunk(0, -1, 3, a[7:30]))), list(a)},
		{"retransmitted", raw, list(v4, overSCTP(dataChunk(3, 1, 3, a), dataChunk(3, 2, 3, a)), v6), list(a, a)},
		{"one TSN for all", raw, list(v4, overSCTP(dataChunk(3, 1, 3, b))), list(a, b)},
		{"no PPID, or a swapped one", raw, list(overSCTP(dataChunk(3, 1, 0, a), dataChunk(3, 2, 3<<24, b), dataChunk(3, 3, 0, macs))), list(a, b)},
		{"captured in part", raw, list(v4[:len(v4)-10]), list(a[:len(a)-10])},
		{"UDP", raw, list(udp(a), udp(packet)), list(a)},
		{"M2PA", raw, list(overSCTP(dataChunk(3, 1, 5, m2pa[:16]), dataChunk(3, 2, 5, m2pa))), list(mtp)},
		{"TCP", raw, list(tcp(-3, stream[:3]), tcp(57, stream[60:]), tcp(0, stream[3:30]), tcp(-3, stream[:60])), list(a, b, c)},
		{"TCP with a gap", raw, list(tcp(0, stream[:20]), tcp(30, stream[30:])), list(a[:20], b, c)},
		{"other TCP", raw, list(tcp(0, []byte("GET / HTTP/1.1\r\n"))), nil},
	}
}

func TestSamples(t *testing.T) {
	for _, s := range samples() {
		var zipped bytes.Buffer
		w := gzip.NewWriter(&zipped)
		if _, err := w.Write(file(t, true, s.link, s.frames...)); err != nil || w.Close() != nil {
			t.Fatal(err)
		}
		for form, b := range map[string][]byte{"pcap": file(t, false, s.link, s.frames...), "pcapng.gz": zipped.Bytes()} {
			all, err := readAll(b)
			var got [][]byte
			for _, m := range all {
				got = append(got, m.Data)
			}
			if diff := cmp.Diff(s.want, got); diff != "" || err != nil {
				t.Errorf("%s, %s: %v\n%s", s.name, form, err, diff)
			}
		}
	}
}

func TestACutOffFileGivesWhatItHad(t *testing.T) {
	first, second := overSCTP(dataChunk(3, 1, 3, beat('a', 4))), overSCTP(dataChunk(3, 2, 3, beat('b', 4)))
	for _, ng := range []bool{false, true} {
		whole := file(t, ng, layers.LinkTypeRaw, first, second)
		for n := len(file(t, ng, layers.LinkTypeRaw, first)) + 1; n < len(whole); n++ {
			all, err := readAll(whole[:n])
			if len(all) != 1 || err == nil || !strings.Contains(err.Error(), "cut off after frame 1") {
				t.Fatalf("pcapng %v, %d octets: %d messages, %v", ng, n, len(all), err)
			}
			if m := all[0]; m.Frame != 1 || m.Time.Unix() != 0 || m.Src.String() != "192.0.2.1:4000" || m.Dst.String() != "192.0.2.2:4001" {
				t.Fatalf("got %+v", m)
			}
		}
	}
}

func TestOtherFiles(t *testing.T) {
	for _, text := range []string{"", "01", "0100010100000008"} {
		if _, err := readAll([]byte(text)); !errors.Is(err, errNotCapture) {
			t.Errorf("%q: %v", text, err)
		}
	}
	if _, err := readAll(file(t, false, layers.LinkTypeIEEE802_11, make([]byte, 30))); err == nil || !strings.Contains(err.Error(), "link type 105") {
		t.Errorf("an unknown link type: %v", err)
	}
}

func TestLostFragmentsAreForgotten(t *testing.T) {
	var frames [][]byte
	for i := range 5 * maxFragments {
		frames = append(frames, overSCTP(dataChunk(2, 2*i, 3, beat('a', 4))))
	}
	r, err := NewReader(bytes.NewReader(file(t, false, layers.LinkTypeRaw, append(frames, overSCTP(dataChunk(3, -5, 3, beat('b', 4))))...)))
	if err != nil {
		t.Fatal(err)
	}
	m, err := r.Next()
	if held := r.fragments.Len(); err != nil || m.Frame != len(frames)+1 || held > 2*maxFragments {
		t.Errorf("frame %d, %d fragments held, %v", m.Frame, held, err)
	}
}

func TestANSIRoutingLabel(t *testing.T) {
	m := observed.Message{Layer: observed.MTP3, Data: []byte{0x93, 3, 2, 1, 6, 5, 4, 7, 9}}
	got, err := m.Transfer(mtp3.ANSI)
	want := mtp3.Transfer{DPC: 0x010203, OPC: 0x040506, SI: mtp3.SCCP, NI: mtp3.National, MP: 1, SLS: 7, Data: []byte{9}}
	if diff := cmp.Diff(want, got); diff != "" || err != nil {
		t.Error(diff, err)
	}
}

func TestCorpusAgreesWithTshark(t *testing.T) {
	testenv.Program(t, "tshark")
	for _, name := range []string{"sri-sm-m3ua", "sri-sm-mt-fsm-xudt-m2pa", "update-location-m3ua"} {
		path := testenv.CorpusPath(t, "pcaps/"+name+".pcap")
		b, err := os.ReadFile(path)
		all, readErr := readAll(b)
		if err != nil || readErr != nil {
			t.Fatal(err, readErr)
		}
		var got []string
		for _, m := range all {
			p := (&dissect.Dissector{Tolerant: true}).DecodeCaptured(&m)
			got = append(got, fmt.Sprintf("%d\t%d\t%d", m.Frame, p.OPC, p.DPC))
		}
		want := labtest.Tshark(t, path, "-Y", "mtp3.opc", "-T", "fields", "-e", "frame.number", "-e", "mtp3.opc", "-e", "mtp3.dpc")
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func FuzzReader(f *testing.F) {
	for i, s := range samples() {
		f.Add(file(f, i%4 == 0, s.link, s.frames...))
	}
	f.Fuzz(func(t *testing.T, b []byte) {
		all, _ := readAll(b)
		for _, m := range all {
			if m.Frame < 1 || len(m.Data) > len(b) && !bytes.HasPrefix(b, []byte(gzipMagic)) {
				t.Fatalf("frame %d has %d octets, in a file of %d", m.Frame, len(m.Data), len(b))
			}
			_ = m.Misfit(mtp3.ANSI)
			_ = new(dissect.Dissector).DecodeCaptured(&m)
		}
	})
}
