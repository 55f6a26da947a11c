package lab

// SharedKey is a key of an element that the frame reads, since it shapes the links or the
// cells, but that only some roles have a use for.
type SharedKey string

// The shared keys.
const (
	KeyTranslate    SharedKey = "translate"
	KeyRelay        SharedKey = "relay"
	KeyGMSC         SharedKey = "gmsc"
	KeyIWMSC        SharedKey = "iwmsc"
	KeySMPP         SharedKey = "smpp"
	KeyCBSP         SharedKey = "cbsp"
	KeyPeriodCoding SharedKey = "period_coding"
	KeyCBC          SharedKey = "cbc"
	KeyCells        SharedKey = "cells"
)

func checkSharedKeys(_ *Config, e *Element) (key string, err error) {
	for _, k := range []struct {
		key SharedKey
		set bool
	}{
		{KeyTranslate, e.Translate}, {KeyGMSC, e.GMSC != ""}, {KeyIWMSC, e.IWMSC != ""}, {KeySMPP, e.SMPP != ""},
		{KeyCBSP, e.CBSP != ""}, {KeyPeriodCoding, e.PeriodCoding != ""}, {KeyCBC, e.CBC != ""}, {KeyCells, e.Cells != nil},
	} {
		if k.set && !e.Role.Uses(k.key) {
			return string(k.key), misplaced(string(k.key), RolesThat(func(d *Description) bool { return d.Role.Uses(k.key) }))
		}
	}
	return "", nil
}
