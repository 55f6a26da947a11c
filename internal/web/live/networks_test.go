package live

import (
	"fmt"
	"net/http"
	"slices"
	"testing"
)

const twoNetworks = "networks: {abroad: {}}\nelements: {router: {role: router}, fw: {role: firewall}}"

func TestACorrelationIDStandsForItsSubscriber(t *testing.T) {
	r := newRig(t, twoNetworks)
	r.do(`POST /page/messages {"from": "abroad-a", "to": "b", "text": "Hello"}`)
	arrows := r.news()
	i := slices.IndexFunc(arrows, func(a seenArrow) bool { return a.To == "router" && a.Label == "mt-ForwardSM" })
	if i < 0 || !slices.Contains(arrows[i].Subscribers, "b") {
		t.Errorf("the message to the router is not about b: %v", arrows)
	}
}

func TestAHandsetStandsWithTheNetworkWhereItIs(t *testing.T) {
	r := newRig(t, twoNetworks)
	r.call(http.StatusBadRequest, `POST /page/moves {"subscriber": "b", "to": "abroad-hlr"}`)
	r.do(`POST /page/moves {"subscriber": "b", "to": "abroad-vmsc"}`)
	s := r.state()
	if !slices.Equal(s.Networks, []string{"home", "abroad"}) {
		t.Errorf("the networks are %v", s.Networks)
	}
	if len(s.SMPP) != 2 || s.SMPP[0].Centre != "smsc" {
		t.Errorf("the SMPP sides are %+v", s.SMPP)
	}
	b := s.Handsets[slices.IndexFunc(s.Handsets, func(h handset) bool { return h.ID == "b" })]
	if b.At != "abroad-vmsc" || b.Network != "abroad" || b.HomeNetwork != "home" {
		t.Errorf("b of %q is at %q in %q", b.HomeNetwork, b.At, b.Network)
	}
}

func TestAnAddedSubscriberBelongsToTheNetworkOfItsNumber(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoNetworks)
	value, _ := r.fleet.Lab().Subscribers["abroad-a"].MSISDN.Uint()
	number := fmt.Sprint(value + 50)
	r.do(`POST /page/subscribers {"msisdn": "+` + number + `"}`)
	all := get[state](r, "/page/state?handset="+number).Handsets
	if h := all[len(all)-1]; h.Name != "" || h.HomeNetwork != "abroad" || h.Network != "abroad" || !h.Movable {
		t.Errorf("got %+v", h)
	}
}
