package lab

import (
	"errors"
	"fmt"

	gsmmap "github.com/smslab/smslab/map"
)

// maxNetworkDigits is the length of a whole E.164 number.
const maxNetworkDigits = 15

// MAPSettings are the keys of an element that say how it speaks MAP.
type MAPSettings struct {
	// MAPVersion is the highest that it proposes and serves. Zero is 3.
	MAPVersion uint8 `json:"map_version,omitzero"`
	// Handshake says when it opens a dialogue with an empty Begin: a key of handshakes.
	Handshake string `json:"handshake,omitzero"`
	// DemandHandshake has it take a short message only after an empty Begin.
	DemandHandshake bool `json:"demand_handshake,omitzero"`
	// NetworkDigits is how many digits an SMSC must then share with the caller.
	NetworkDigits uint8 `json:"network_digits,omitzero"`
	// CalledTitle and CallingTitle change the E.164 global titles of the dialogues that it opens.
	CalledTitle  *TitleKind `json:"called_title,omitzero"`
	CallingTitle *TitleKind `json:"calling_title,omitzero"`
}

var handshakes = map[string]gsmmap.Handshake{
	"": gsmmap.HandshakeNeeded, "needed": gsmmap.HandshakeNeeded, "always": gsmmap.HandshakeAlways, "never": gsmmap.HandshakeNever,
}

// MAPConfig is the part of a provider's configuration that the keys decide.
func (s MAPSettings) MAPConfig() gsmmap.Config {
	return gsmmap.Config{
		MaxVersion: gsmmap.Version(s.MAPVersion), Handshake: handshakes[s.Handshake],
		DemandHandshake: s.DemandHandshake, NetworkDigits: int(s.NetworkDigits),
	}
}

func (s MAPSettings) check(*Config, *Element) (key string, err error) {
	_, known := handshakes[s.Handshake]
	switch v1 := gsmmap.Version(s.MAPVersion) == gsmmap.V1; {
	case gsmmap.Version(s.MAPVersion) > gsmmap.V3:
		return "map_version", fmt.Errorf("there is no version %d: use 1, 2 or 3", s.MAPVersion)
	case !known:
		return "handshake", fmt.Errorf("unknown value %q: use needed, always or never", s.Handshake)
	case v1 && s.Handshake == "always":
		return "handshake", errors.New("version 1 has no handshake: raise map_version or remove this key")
	case v1 && s.DemandHandshake:
		return "demand_handshake", errors.New("version 1 has no handshake: raise map_version or remove this key")
	case s.NetworkDigits > maxNetworkDigits:
		return "network_digits", fmt.Errorf("a number has at most %d digits", maxNetworkDigits)
	case s.NetworkDigits != 0 && !s.DemandHandshake:
		return "network_digits", errors.New("it has no effect without demand_handshake: true")
	case s.CalledTitle.Check() != nil:
		return "called_title", s.CalledTitle.Check()
	}
	return "calling_title", s.CallingTitle.Check()
}
