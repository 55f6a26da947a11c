package transport

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

func TestResolve(t *testing.T) {
	works := func() error { return nil }
	noModule := func() error { return errors.New("no module") }
	noCap := func() error { return errors.New("no capability") }
	for _, c := range []struct {
		kind        Kind
		external    bool
		kernel, raw func() error
		want        string
	}{
		{Auto, true, works, works, "sctp <nil>"},
		{Auto, true, noModule, works, "sctp-raw <nil>"},
		{Auto, false, noModule, noCap, "sctp-udp <nil>"},
		{Auto, true, noModule, noCap, "auto no SCTP towards an external peer: no module; no capability;"},
		{SCTPUDP, true, noModule, noCap, "sctp-udp <nil>"},
		{SCTP, false, noModule, works, "sctp no module"},
		{SCTPRaw, false, works, noCap, "sctp-raw no capability"},
		{9, false, works, works, "Kind(9) unknown transport"},
	} {
		if got := fmt.Sprintln(resolve(c.kind, c.external, c.kernel, c.raw)); !strings.HasPrefix(got, c.want) {
			t.Errorf("%s, external %t: got %q, want %q", c.kind, c.external, got, c.want)
		}
	}
}

func TestAutoConnects(t *testing.T) {
	k, err := Resolve(Auto, false)
	must(t, err)
	t.Log("auto is", k)
	l := listenOn(t, Auto, "127.0.0.1:0")
	client, server := join(t, k, l, "", l.Addr())
	exchange(t, client, server)
}

func TestKindText(t *testing.T) {
	var got Kind
	for name, k := range map[string]Kind{"auto": Auto, "sctp": SCTP, "sctp-raw": SCTPRaw, "sctp-udp": SCTPUDP, "tcp": TCP} {
		must(t, got.UnmarshalText([]byte(strings.ToUpper(name))))
		if text, _ := k.MarshalText(); got != k || string(text) != name {
			t.Errorf("%s reads as %d and is written %s", name, got, text)
		}
	}
	if err := got.UnmarshalText([]byte("udp")); err == nil || !strings.Contains(err.Error(), "sctp-udp") {
		t.Errorf("got %v, want an error that lists the transports", err)
	}
}

func TestAddresses(t *testing.T) {
	for _, c := range []struct {
		kind       Kind
		addr, want string
	}{
		{TCP, ":2905", ":2905"},
		{TCP, "[::ffff:127.0.0.1]:1", "127.0.0.1:1"},
		{SCTPRaw, "[fe80::1%lo]:1", "[fe80::1%lo]:1"},
		{SCTP, "127.0.0.1/[::1]/127.0.0.2:2905", "127.0.0.1/[::1]/127.0.0.2:2905"},
		{SCTPUDP, "127.0.0.1/127.0.0.2:2905", "sctp-udp takes one host: multi-homing needs transport sctp"},
		{SCTP, "127.0.0.1/:2905", "a host is empty"},
		{TCP, "127.0.0.1", "no port"},
		{TCP, "[::1]", "no port"},
		{TCP, "::1:2905", "an IPv6 host needs brackets"},
		{TCP, "127.0.0.1:65536", `port "65536" is not`},
	} {
		e, err := lookup(t.Context(), c.kind, c.addr)
		got := e.String()
		if err != nil {
			got = err.Error()
		}
		if !strings.HasPrefix(got, c.want) {
			t.Errorf("%s %s: got %q, want %q", c.kind, c.addr, got, c.want)
		}
	}
}
