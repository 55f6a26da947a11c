package lab

import (
	"errors"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/sigtran/sccp"
)

// TitleKind is the fields of a global title besides its digits. One that is nil stays as it is.
type TitleKind struct {
	TranslationType *uint8 `json:"translation_type,omitzero"`
	NumberingPlan   *uint8 `json:"numbering_plan,omitzero"`
	NatureOfAddress *uint8 `json:"nature_of_address,omitzero"`
}

// Check refuses a value that its field cannot hold.
func (k *TitleKind) Check() error {
	switch {
	case k == nil:
	case k.NumberingPlan != nil && *k.NumberingPlan > 15:
		return errors.New("numbering_plan goes up to 15: E.164 is 1, E.212 is 6 and E.214 is 7")
	case k.NatureOfAddress != nil && *k.NatureOfAddress > 127:
		return errors.New("nature_of_address goes up to 127: national is 3 and international is 4")
	}
	return nil
}

// Apply gives an address the fields that k has.
func (k *TitleKind) Apply(a *sccp.Address) {
	if k == nil {
		return
	}
	g := &a.GlobalTitle
	for _, f := range [...]struct{ field, value *uint8 }{
		{&g.TranslationType, k.TranslationType}, {&g.NumberingPlan, k.NumberingPlan}, {&g.NatureOfAddress, k.NatureOfAddress},
	} {
		if f.value != nil {
			*f.field = *f.value
		}
	}
}

// TitleChange is what a route does to a called global title.
type TitleChange struct {
	Strip   uint8       `json:"strip,omitzero"`   // leading digits to remove
	Prepend bcd.Signals `json:"prepend,omitzero"` // put in their place
	TitleKind
}

func (c *TitleChange) check() error {
	if c == nil {
		return nil
	}
	return c.Check()
}
