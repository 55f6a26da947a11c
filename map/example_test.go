package gsmmap_test

import (
	"errors"
	"fmt"
	"log"
	"slices"

	"github.com/smslab/smslab/bcd"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/sched"
	"github.com/smslab/smslab/sigtran/tcap"
)

// link joins signalling points in memory. On a real network M3UA takes its place.
type link struct {
	loop   *sched.Loop
	points map[mtp3.PointCode]*sccp.Layer
}

func (l *link) Send(t *mtp3.Transfer) error {
	kept := *t
	kept.Data = slices.Clone(t.Data)
	l.loop.Defer(func() { l.points[kept.DPC].Receive(&kept) })
	return nil
}

// node stacks SCCP, TCAP and MAP at one point, which sends everything to peer.
func (l *link) node(own, peer mtp3.PointCode, cfg gsmmap.Config) *gsmmap.Provider {
	l.points[own] = sccp.New(l.loop, sccp.Config{PointCode: own, Routes: []sccp.Route{{DPC: peer}}}, l)
	return gsmmap.NewProvider(l.loop, tcap.New(l.loop, l.points[own], tcap.Config{}), cfg)
}

// A GMSC asks an HLR for two numbers. The HLR has only version 2, so the GMSC falls back.
func Example() {
	loop := sched.New()
	defer loop.Close()
	network := &link{loop, map[mtp3.PointCode]*sccp.Layer{}}
	hlrNumber, centre := gsmmap.MustParseAddress("+447700900001"), gsmmap.MustParseAddress("+447700900003")
	hlr := network.node(1, 2, gsmmap.Config{Address: sccp.E164(hlrNumber.Digits, sccp.HLR), MaxVersion: gsmmap.V2})
	gmsc := network.node(2, 1, gsmmap.Config{Address: sccp.E164(centre.Digits, sccp.MSC)})

	gsmmap.Handle(hlr, gsmmap.SendRoutingInfoForSM, func(call gsmmap.Call[gsmmap.RoutingInfoForSMRes], arg *gsmmap.RoutingInfoForSMArg) {
		if arg.MSISDN != gsmmap.MustParseAddress("+447700900102") {
			call.Error(gsmmap.UnknownSubscriber)
			return
		}
		call.Result(&gsmmap.RoutingInfoForSMRes{
			IMSI:         bcd.MustParse("001010000000102"),
			LocationInfo: gsmmap.LocationInfoWithLMSI{NetworkNodeNumber: gsmmap.MustParseAddress("+447700900002")},
		})
	})

	for _, number := range []string{"+447700900102", "+447700900199"} {
		loop.Do(func() {
			arg := gsmmap.RoutingInfoForSMArg{MSISDN: gsmmap.MustParseAddress(number), ServiceCentreAddress: centre}
			gsmmap.Invoke(gmsc, gsmmap.SendRoutingInfoForSM, gsmmap.To(hlrNumber, sccp.HLR), &arg, func(a gsmmap.Answer[gsmmap.RoutingInfoForSMRes]) {
				if a.Err != nil {
					fmt.Println(number, "failed:", a.Err)
					return
				}
				fmt.Println(number, "is at", a.Result.LocationInfo.NetworkNodeNumber, "in version", a.Version)
			})
		})
	}
	// Output:
	// +447700900102 is at +447700900002 in version 2
	// +447700900199 failed: unknownSubscriber
}

// One struct serves every version: version 2 has no gprsSupportIndicator.
func ExampleRoutingInfoForSMArg_Append() {
	arg := gsmmap.RoutingInfoForSMArg{
		MSISDN:               gsmmap.MustParseAddress("+447700900102"),
		ServiceCentreAddress: gsmmap.MustParseAddress("+447700900003"),
		GPRSSupportIndicator: true,
	}
	for _, v := range []gsmmap.Version{gsmmap.V3, gsmmap.V2} {
		b, err := arg.Append(nil, v)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%x\n", b)
	}
	// Output:
	// 30178007914477000910208101008207914477000900308700
	// 3015800791447700091020810100820791447700090030
}

// A decoder finds the operation by its context and code, and then reads the argument.
func ExampleOperationByCode() {
	context := gsmmap.Context{Family: gsmmap.MWDMngt, Version: gsmmap.V3}
	op, _ := gsmmap.OperationByCode(context, 66)
	arg := op.NewArg()
	if err := arg.Parse([]byte("\x30\x0d\x80\x08\x00\x01\x01\x00\x00\x00\x01\xf2\x0a\x01\x01"), context.Version); err != nil {
		log.Fatal(err)
	}
	ready := arg.(*gsmmap.ReadyForSMArg)
	fmt.Println(op, ready.IMSI, ready.AlertReason)
	// Output: readyForSM 001010000000102 memoryAvailable
}

func ExampleOperationByName() {
	op, _ := gsmmap.OperationByName("MT-FORWARDSM")
	fmt.Println(op.Name, op.Code, op.Context())
	// Output: mt-ForwardSM 44 shortMsgMT-RelayContext-v3
}

func ExampleUserError() {
	var err error = &gsmmap.AbsentSubscriberSMParam{Diagnostic: optional.Some(gsmmap.AbsentIMSIDetached)}
	fmt.Println(errors.Is(err, gsmmap.AbsentSubscriberSM))
	if absent, ok := errors.AsType[*gsmmap.AbsentSubscriberSMParam](err); ok {
		fmt.Println("diagnostic", absent.Diagnostic)
	}
	// Output:
	// true
	// diagnostic 1
}

func ExampleParseAddress() {
	a, err := gsmmap.ParseAddress("national:isdn:7700900102")
	fmt.Println(a.Nature == gsmmap.NatureNational, a.Digits, err)
	// Output: true 7700900102 <nil>
}

func ExampleParseError() {
	var arg gsmmap.ReadyForSMArg
	err := arg.Parse([]byte("\x30\x0a\x80\x08\x00\x01\x01\x00\x00\x00\x01\xf2"), gsmmap.V3)
	if bad, ok := errors.AsType[*gsmmap.ParseError](err); ok {
		fmt.Println(bad.Layer, bad.Field, errors.Is(err, gsmmap.ErrMissing))
	}
	// Output: map alertReason true
}
