package gsmmap_test

import (
	"fmt"
	"sync"

	"github.com/smslab/smslab/bcd"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/m3ua"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/sched"
	"github.com/smslab/smslab/sigtran/tcap"
	"github.com/smslab/smslab/sigtran/transport"
)

// point is a signalling point with the whole stack, from M3UA up to MAP, on a loop of its own.
type point struct {
	loop *sched.Loop
	m3ua *m3ua.Layer
	MAP  *gsmmap.Provider
}

// newPoint returns a point that sends everything to peer.
func newPoint(link m3ua.Config, peer mtp3.PointCode, own sccp.Address) *point {
	p := &point{loop: sched.New()}
	p.m3ua = m3ua.New(p.loop, link)
	p.loop.Do(func() {
		network := sccp.New(p.loop, sccp.Config{PointCode: link.PointCode, Routes: []sccp.Route{{DPC: peer}}}, p.m3ua)
		p.m3ua.SetUser(network.Receive)
		p.MAP = gsmmap.NewProvider(p.loop, tcap.New(p.loop, network, tcap.Config{}), gsmmap.Config{Address: own})
	})
	return p
}

func (p *point) close() {
	p.m3ua.Close()
	p.loop.Close()
}

// An HLR listens on a socket. A GMSC dials it, and sends SRI-SM once the link is up.
// With transport.SCTP the same code talks to another vendor's node.
func Example_overASocket() {
	hlrNumber, centre := gsmmap.MustParseAddress("+447700900001"), gsmmap.MustParseAddress("+447700900003")

	hlr := newPoint(m3ua.Config{Name: "hlr", PointCode: 1}, 2, sccp.E164(hlrNumber.Digits, sccp.HLR))
	defer hlr.close()
	hlr.loop.Do(func() {
		gsmmap.Handle(hlr.MAP, gsmmap.SendRoutingInfoForSM, func(call gsmmap.Call[gsmmap.RoutingInfoForSMRes], _ *gsmmap.RoutingInfoForSMArg) {
			call.Result(&gsmmap.RoutingInfoForSMRes{
				IMSI:         bcd.MustParse("001010000000102"),
				LocationInfo: gsmmap.LocationInfoWithLMSI{NetworkNodeNumber: gsmmap.MustParseAddress("+447700900002")},
			})
		})
	})
	address, err := hlr.m3ua.Listen(transport.TCP, "127.0.0.1:0")
	if err != nil {
		fmt.Println(err)
		return
	}

	up := make(chan struct{})
	markUp := sync.OnceFunc(func() { close(up) })
	onChange := func(s m3ua.LinkStatus) {
		if s.Stage == m3ua.StageUp {
			markUp()
		}
	}
	gmsc := newPoint(m3ua.Config{Name: "gmsc", PointCode: 2, OnChange: onChange}, 1, sccp.E164(centre.Digits, sccp.MSC))
	defer gmsc.close()
	err = gmsc.m3ua.Connect(m3ua.LinkConfig{Transport: transport.TCP, Remote: address, PointCodes: []mtp3.PointCode{1}})
	if err != nil {
		fmt.Println(err)
		return
	}
	<-up

	// A provider is used only inside its loop, and an answer is valid only during its callback.
	answered := make(chan string, 1)
	gmsc.loop.Do(func() {
		arg := gsmmap.RoutingInfoForSMArg{MSISDN: gsmmap.MustParseAddress("+447700900102"), ServiceCentreAddress: centre}
		gsmmap.Invoke(gmsc.MAP, gsmmap.SendRoutingInfoForSM, gsmmap.To(hlrNumber, sccp.HLR), &arg, func(a gsmmap.Answer[gsmmap.RoutingInfoForSMRes]) {
			if a.Err != nil {
				answered <- a.Err.Error()
				return
			}
			answered <- fmt.Sprint("IMSI ", a.Result.IMSI, " is at ", a.Result.LocationInfo.NetworkNodeNumber)
		})
	})
	fmt.Println(<-answered)
	// Output: IMSI 001010000000102 is at +447700900002
}
