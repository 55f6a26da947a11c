package modem

import (
	"bytes"
	"context"
	"encoding/hex"
	"io"
	"log/slog"
	"net"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/sms/tpdu"
)

// "hello" from +447700900102 at 09:26:53 on 14 March 2026, three and a half hours behind UTC.
const (
	hello   = "040C914477000910200000623041906235" + "49" + "05E8329BFD06"
	helloSC = "0791447700090000"
	report  = "06070C91447700091020" + "62304190623500" + "62304190624500" + "00"
)

type fakeHandset struct {
	off      bool
	stored   []part
	sent     []string
	refusal  error
	arrivals chan part
}

var fakeCentre = tpdu.International(bcd.MustParse("447700900000"))

func newFake() *fakeHandset {
	h := &fakeHandset{arrivals: make(chan part, 8)}
	h.stored = []part{h.part(1, hello)}
	return h
}

func (*fakeHandset) part(index int, text string) part {
	b, _ := hex.DecodeString(text)
	return part{index: index, sc: fakeCentre, tpdu: b}
}

func (h *fakeHandset) info(context.Context) (info, error) {
	return info{msisdn: "447700900101", imsi: "001010000000101", sc: fakeCentre, on: !h.off, registered: true, limit: new(2)}, nil
}
func (h *fakeHandset) power(_ context.Context, on bool) error { h.off = !on; return nil }
func (h *fakeHandset) parts(context.Context) ([]part, error)  { return slices.Clone(h.stored), nil }
func (h *fakeHandset) watch(context.Context) <-chan part      { return h.arrivals }

func (*fakeHandset) holdAcks(context.Context, bool) error            { return nil }
func (*fakeHandset) answer(context.Context, int, bool, []byte) error { return errNoAckDue }

func (h *fakeHandset) write(_ context.Context, p part) (int, error) {
	if len(h.stored) == 2 {
		return 0, errFull
	}
	p.index = len(h.stored) + 1
	h.stored = append(h.stored, p)
	return p.index, nil
}

func (h *fakeHandset) mark(_ context.Context, index int, s status) error {
	h.stored[slices.IndexFunc(h.stored, func(p part) bool { return p.index == index })].status = s
	return nil
}

func (h *fakeHandset) remove(_ context.Context, index int) error {
	h.stored = slices.DeleteFunc(h.stored, func(p part) bool { return p.index == index })
	return nil
}

func (h *fakeHandset) send(_ context.Context, p part) (uint8, error) {
	_, text, _ := strings.Cut(p.pdu(), "\n")
	h.sent = append(h.sent, text)
	return 7, h.refusal
}

// converse gives what the modem says to input.
func converse(h Handset, input string) string {
	var out bytes.Buffer
	serve(context.Background(), h, new(reports), struct {
		io.Reader
		io.Writer
	}{strings.NewReader(input), &out}, slog.New(slog.DiscardHandler))
	return out.String()
}

func lines(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r == '\r' || r == '\n' }), "|")
}

const (
	toB      = "+CMGS=\"+447700900102\"\r"
	submitB  = "000C91447700091020"
	enquiry  = "22000000090C91447700091020012A" // an SMS-COMMAND about message 9, with one octet of data
	helloTop = `"+447700900102",,"26/03/14,09:26:53-14"`
)

var exchanges = []struct{ in, want, sent string }{
	{in: "junk\rat\r\na/", want: "OK|OK"},
	{in: "AT+CGMX\bI; +cimi\r", want: "smslab|001010000000101|OK"},
	{in: "AT+CGSN\r", want: "000100000001014|OK"},
	{in: "AT+CGMI;+NONE;+CGMM\r", want: "smslab|ERROR"},
	{in: "ATV0\rAT+X\rATQ1\r", want: "0|4"},
	{in: "ATS0=2S0?&C1\r", want: "002|OK"},
	{in: "AT" + strings.Repeat(" ", maxLine) + "\rAT\r", want: "ERROR|OK"},
	{in: "AT+CMGF=2\rAT+CMGF=?;+CMGF?;+CMGS=?\r", want: "ERROR|+CMGF: (0-1)|+CMGF: 0|OK"},
	{in: "AT+CPMS=\"ME\";+CPMS?\rAT+CPMS=\"XX\"\r", want: `+CPMS: 1,2,1,2,1,2|+CPMS: "ME",1,2,"SM",1,2,"SM",1,2|OK|+CMS ERROR: 302`},
	{in: "AT+CMGL\rAT+CMGL\rAT+CMGR=1\r", want: "+CMGL: 1,0,,24|" + helloSC + hello + "|OK|OK|+CMGR: 1,,24|" + helloSC + hello + "|OK"},
	{in: "AT+CMGF=1;+CSDH=1;+CMGR=1\r", want: `+CMGR: "REC UNREAD",` + helloTop + `,145,4,0,0,"+447700900000",145,5|hello|OK`},
	{in: "AT+CMGF=1;+CSCS=\"HEX\";+CMGL=\"ALL\"\r", want: `+CMGL: 1,"REC UNREAD",` + helloTop + "|68656C6C6F|OK"},
	{in: "AT+CMGR=2\rAT+CMEE=2;+CMGD=2\r", want: "+CMS ERROR: 321|+CMS ERROR: invalid memory index"},
	{in: "AT+CMGD=1,3;+CMGD=?;+CMGD=1,4;+CMGD=?\r", want: "+CMGD: (1),(0-4)|+CMGD: (),(0-4)|OK"},
	{in: "AT+CMGS=13\r0001" + submitB + "000000\x1a", want: "> |+CMGS: 7|OK", sent: helloSC + "01" + submitB + "000000"},
	{in: "AT+CMGS=14\r0001" + submitB + "000000\x1a", want: "> |+CMS ERROR: 304"},
	{in: "AT+CMGS=13\r0001\x1b", want: "> |OK"},
	{in: "AT+CMGF=1;" + toB + "\nhello\x1a", want: "> |+CMGS: 7|OK", sent: helloSC + "11" + submitB + "0000A705E8329BFD06"},
	{in: "AT+CMGF=1;" + toB + strings.Repeat("x", 161) + "\x1a", want: "> |+CMS ERROR: 305"},
	{in: "AT+CMGF=1;+CSCS=\"GSM\";" + toB + "\x00\x1a", want: "> |+CMGS: 7|OK", sent: helloSC + "11" + submitB + "0000A70100"},
	{
		in:   "AT+CMGF=1;+CSCA=\"123\";+CSCS=\"UCS2\";+CSMP=33,,0,8;+CMGS=\"002B00310032\"\r6D4B\x1a",
		want: "> |+CMGS: 7|OK", sent: "038121F3" + "2100029121" + "0008026D4B",
	},
	{
		in:   "AT+CMGF=1;+CSMP=25,\"26/03/14,09:26:53-14\";" + toB + "\x1a",
		want: "> |+CMGS: 7|OK", sent: helloSC + "19" + submitB + "0000" + "62304190623549" + "00",
	},
	{in: "AT+CSMP=25\r", want: "+CMS ERROR: 305"},
	{
		in:   "AT+CMGF=1;+CMGW\rhello\x1aAT+CMSS=2\rAT+CMSS=2,\"+447700900102\";+CMGL=\"STO SENT\"\rAT+CMGW\rx\x1a",
		want: `> |+CMGW: 2|OK|+CMS ERROR: 305|+CMSS: 7|+CMGL: 2,"STO SENT","",,|hello|OK|> |+CMS ERROR: 322`,
		sent: helloSC + "11" + submitB + "0000A705E8329BFD06",
	},
	{in: "AT+CFUN=0;+CFUN?;+CREG?;+CMGF=1;" + toB + "x\x1a", want: "+CFUN: 0|+CREG: 0,0|> |+CMS ERROR: 331"},
	{in: "AT+CNMA\rAT+CNMI=2,1,0,3\r", want: "+CMS ERROR: 340|+CMS ERROR: 303"},
	{in: "ATE0+CPMS=\"SM\"+CNMI=2,0,3,2,1+CNMI?\r", want: "+CPMS: 1,2,1,2,1,2|+CNMI: 2,0,3,2,1|OK"},
	{in: "AT+CPMS=\"SR\";+CMGL=4;+CMGR=1\rAT+CPMS=\"SR\",\"SR\"\r", want: "+CPMS: 0,255,1,2,1,2|+CMS ERROR: 321|+CMS ERROR: 302"},
	{in: "AT+CMGR=1,1\rAT+CNMI=2,1,0,0,0,0\rAT+CMGS=13,145\r", want: "ERROR|ERROR|ERROR"},
	{in: "AT+CNMA=?;+CMGF=1;+CNMA=?;+CNMA=1\r", want: "+CNMA: (0-2)|ERROR"},
	{in: "AT+CSCA=\"+123\",161;+CSCA?;+CSCA=\"123\",208\r", want: `+CSCA: "123",161|+CMS ERROR: 303`},
	{in: "AT+CMGF=1;+CSCS=\"UTF-8\";" + toB + "\bhellü\bo\x1a", want: "> |+CMGS: 7|OK", sent: helloSC + "11" + submitB + "0000A705E8329BFD06"},
	{in: "AT+CMGW=24\r00" + hello + "\x1aAT+CMGR=2\r", want: "> |+CMGW: 2|OK|+CMGR: 0,,24|" + helloSC + hello + "|OK"},
	{in: "AT+CMGW=24,2\r00" + hello + "\x1a", want: "> |+CMS ERROR: 304"},
	{
		in:   "AT+CMGF=1;+CSDH=1;+CSMP=36,\"25/01/02,03:04:05+08\";+CSMP?;+CMGW=\"My \\22Bank\\22\",208,\"REC READ\"\rhi\x1aAT+CMGR=2\r",
		want: `+CSMP: 36,"25/01/02,03:04:05+08",0,0|> |+CMGW: 2|OK|+CMGR: "REC READ","My \22Bank\22",,"25/01/02,03:04:05+08",208,36,0,0,"+447700900000",145,2|hi|OK`,
	},
	{in: "AT+CMGC=15\r00" + enquiry + "\x1a", want: "> |+CMGC: 7|OK", sent: helloSC + enquiry},
	{in: "AT+CMGF=1;+CMGC=34,0,0,9,\"+447700900102\"\r2A\x1a", want: "> |+CMGC: 7|OK", sent: helloSC + enquiry},
	{in: "AT+CMGC=13\r0001" + submitB + "000000\x1aAT+CMGF=1;+CMGC=17,0\r", want: "> |+CMS ERROR: 304|+CMS ERROR: 305"},
	{
		in:   "AT+CMGW=15\r00" + enquiry + "\x1aAT+CMSS=2;+CMGF=1;+CMGR=2;+CSDH=1;+CMGR=2;+CMGL=\"STO SENT\";+CMSS=1\r",
		want: `> |+CMGW: 2|OK|+CMSS: 7|+CMGR: "STO SENT",34,0|+CMGR: "STO SENT",34,0,0,9,"+447700900102",145,1|2A|+CMGL: 2,"STO SENT",34,0|+CMS ERROR: 302`,
		sent: helloSC + enquiry,
	},
}

func TestCommands(t *testing.T) {
	for _, e := range exchanges {
		h := newFake()
		if got := strings.TrimPrefix(lines(converse(h, "ATE0\r"+e.in)), "ATE0|OK|"); got != e.want {
			t.Errorf("%.80q\n got %s\nwant %s", e.in, got, e.want)
		}
		if got := strings.Join(h.sent, " "); got != e.sent {
			t.Errorf("%.80q\nsent %s\nwant %s", e.in, got, e.sent)
		}
	}
}

func TestFraming(t *testing.T) {
	if got, want := converse(newFake(), "AT+CGMI\r"), "AT+CGMI\r\r\nsmslab\r\n\r\nOK\r\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

// terminal talks to a modem on the clock of synctest.
type terminal struct {
	t       *testing.T
	handset *fakeHandset
	line    net.Conn
	out     bytes.Buffer
}

func newTerminal(t *testing.T) *terminal {
	t.Helper()
	ours, theirs := net.Pipe()
	t.Cleanup(func() { ours.Close() })
	c := &terminal{t: t, handset: newFake(), line: ours}
	go serve(t.Context(), c.handset, new(reports), struct {
		io.Reader
		io.Writer
	}{theirs, &c.out}, slog.New(slog.DiscardHandler))
	return c
}

// within compares all that the modem says in the time d.
func (c *terminal) within(d time.Duration, input, want string, arrivals ...part) {
	c.t.Helper()
	_, _ = io.WriteString(c.line, input)
	synctest.Wait()
	for _, p := range arrivals {
		c.handset.arrivals <- p
	}
	<-time.After(d)
	synctest.Wait()
	if got := lines(c.out.String()); got != want {
		c.t.Errorf("%q: got %s, want %s", input, got, want)
	}
	c.out.Reset()
}

func (c *terminal) step(input, want string, arrivals ...part) {
	c.t.Helper()
	c.within(time.Second, input, want, arrivals...)
}

func TestStoredStatusReports(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := newTerminal(t)
		h, pdu := c.handset, "25|"+helloSC+report
		const text = `6,7,"+447700900102",145,"26/03/14,09:26:53+00","26/03/14,09:26:54+00",0`
		c.step("ATE0\r", "ATE0|OK", h.part(0, report))
		c.step("AT+CPMS=\"SM\";+CMGR=2\r", "+CPMS: 2,2,2,2,2,2|+CMGR: 0,,"+pdu+"|OK")
		// A message takes the index of the report just before the terminal deletes that.
		h.stored = append(h.stored, h.part(2, hello))
		c.step("AT+CMGD=?;+CMGD=2;+CMGD=?;+CMGR=2\r", "+CMGD: (1,2,3),(0-4)|+CMGD: (1,2),(0-4)|+CMGR: 0,,24|"+helloSC+hello+"|OK")

		c.step("AT+CNMI=2,1,0,2\r", `OK|+CDSI: "SR",1|+CDSI: "SR",2`, h.part(0, report), h.part(0, report))
		c.step("AT+CPMS=\"SR\";+CMGR=2;+CMGL\r", "+CPMS: 2,255,2,2,2,2|+CMGR: 0,,"+pdu+"|+CMGL: 1,0,,"+pdu+"|OK")
		c.step("AT+CMGF=1;+CMGD=1;+CMGL=\"ALL\";+CMGR=2\r", `+CMGL: 2,"REC READ",`+text+`|+CMGR: "REC READ",`+text+`|OK|+CDSI: "SR",1`, h.part(0, report))
		c.step("AT+CMGD=1,1;+CPMS?\r", `+CPMS: "SR",1,255,"SM",2,2,"SM",2,2|OK`)
		c.step("AT+CMGF=0;+CSMS=1;+CNMI=2,1,0,1\r", "+CSMS: 1,1,0|OK|+CDS: "+pdu, h.part(0, report))
		c.step("AT+CNMA=2;+CMGD=?;+CNMI=2,1,0,0\r", "+CMGD: (1,2),(0-4)|OK", slices.Repeat([]part{h.part(0, report)}, maxReports)...)
		c.step("AT+CPMS=\"SR\"\r", "+CPMS: 255,255,2,2,2,2|OK")
	})
}

func TestIndicationsAreSpaced(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := newTerminal(t)
		const cmti, moment = `+CMTI: "SM",1`, time.Millisecond
		message := c.handset.stored[0]
		c.step("ATE0+CNMI=2,1,0,2\r", "ATE0+CNMI=2,1,0,2|OK")
		c.within(pauseAfterSending-moment, "AT+CMGS=13\r0001"+submitB+"000000\x1a", "> |+CMGS: 7|OK", message, c.handset.part(0, report))
		c.within(pauseBetween, "", cmti)
		c.within(moment, "", `+CDSI: "SR",1`)
		// A terminal that polls delays an indication only once.
		c.within(pauseBetween/2, "AT\r", "OK", message)
		c.within(pauseBetween/2, "AT\r", "OK")
		c.within(pauseBetween/2, "AT\r", "OK|"+cmti)
		// In a flood they do not wait, so that none is lost.
		c.within(0, "", cmti+"|"+cmti, slices.Repeat([]part{message}, maxWaiting+1)...)
	})
}

func TestIndications(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := newTerminal(t)
		h, step := c.handset, c.step
		message := h.stored[0]
		step("ATE0\r", "ATE0|OK", message)
		step("AT+CNMI=0,1\r", "OK", message)
		step("AT+CNMI=2\r", `OK|+CMTI: "SM",1`)
		step("AT+CS", "", message)
		step("MS=1\r", `+CSMS: 1,1,0|OK|+CMTI: "SM",1`)
		step("AT+CNMI=2,2,0,1\r", "OK|+CMT: ,24|"+helloSC+hello, message, h.part(0, report))
		step("AT+CNMA=2\r", "OK|+CDS: 25|"+helloSC+report)
		<-time.After(ackWait)
		synctest.Wait()
		step("AT+CNMI?;+CMGD=?;+CMGD=2\r", "+CNMI: 2,0,0,0,0|+CMGD: (1,2),(0-4)|OK") // 2 is the report
		step("AT+CMGF=1;+CNMI=2,2,0,1\r", "OK|+CMT: "+helloTop+"|hello", message)
		step("AT+CNMA;+CMGD=?\r", `+CMGD: (),(0-4)|OK|+CDS: 6,7,"+447700900102",145,"26/03/14,09:26:53+00","26/03/14,09:26:54+00",0`, h.part(0, report))
		// Of the message waiting groups, only those that store are kept from the terminal.
		discard, store := strings.Replace(hello, "10200000", "102000C8", 1), strings.Replace(hello, "10200000", "102000D8", 1)
		step("AT+CNMA;+CMGF=0\r", `OK|+CMTI: "SM",2|+CMT: ,24|`+helloSC+discard, h.part(2, store), h.part(0, discard))
		// A bad report acknowledges nothing.
		step("AT+CNMA=1,3\r0000\x1aAT+CNMA=1,2\rxxxx\x1a", "> |+CMS ERROR: 304|> |+CMS ERROR: 304")
		step("AT+CNMA=2,3\r00D300\x1aAT+CNMA\r", "> |OK|+CMS ERROR: 340")

		step("AT+CMMS=1;+CMGC=15\r00"+enquiry+"\x1aAT+CMMS?\r", "> |+CMGC: 7|OK|+CMMS: 1|OK")
		<-time.After(linkWait + time.Second)
		step("AT+CMMS?;+CMMS=1;+CMMS?\r", "+CMMS: 0|+CMMS: 1|OK")
	})
}

// Whatever came before, Esc and a new line bring the modem back.
func FuzzSession(f *testing.F) {
	for _, e := range exchanges {
		f.Add(e.in)
	}
	f.Fuzz(func(t *testing.T, input string) {
		if got := converse(newFake(), input+"\x1bATZ\r"); !strings.HasSuffix(got, "\r\nOK\r\n") {
			t.Errorf("got %q", got)
		}
	})
}
