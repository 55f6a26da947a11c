package transport

import "testing"

func TestOnlyBusyAssociationsHoldTheBallast(t *testing.T) {
	client, server := pair(t, SCTPUDP)
	exchange(t, client, server)
	c := client.(*pionConn)
	if c.ballast != nil {
		t.Fatal("a quiet association holds the ballast")
	}
	go echo(server, -1)
	must(t, client.Write(numbered(256, 152, client.Streams())))
	echo(client, busyAfter)
	if c.ballast == nil || c.ballast != takeBallast() {
		t.Error("a busy association does not hold the shared ballast")
	}
}
