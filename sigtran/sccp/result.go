package sccp

import (
	"fmt"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/sigtran/mtp3"
)

// Change is what a translation does to a title (Q.714 2.4.5). Nil fields stay as they are.
type Change struct {
	Strip   int        // leading digits to remove
	Prepend bcd.Digits // put in their place

	TranslationType, NumberingPlan, NatureOfAddress *uint8
}

func (c *Change) apply(a *Address) error {
	if c == nil {
		return nil
	}
	g := &a.GlobalTitle
	for _, f := range [...]struct{ field, value *uint8 }{
		{&g.TranslationType, c.TranslationType}, {&g.NumberingPlan, c.NumberingPlan}, {&g.NatureOfAddress, c.NatureOfAddress},
	} {
		if f.value != nil {
			*f.field = *f.value
		}
	}
	return a.ReplaceDigits(c.Strip, c.Prepend)
}

// ReplaceDigits puts others in the place of the title's first n digits.
func (a *Address) ReplaceDigits(n int, others bcd.Digits) error {
	g := &a.GlobalTitle
	text := g.Digits.String()
	digits, err := bcd.Parse(others.String() + text[min(max(n, 0), len(text)):])
	if err != nil {
		return fmt.Errorf("the changed global title: %w", err)
	}
	g.Digits = digits
	if a.National && g.Indicator == formType && digits.Len()%2 == 1 { // as in nationalise
		g.Indicator, g.NumberingPlan = 1, planE164
	}
	return nil
}

// Others are the results of a translation besides its DPC (Q.714 2.4.2).
type Others struct {
	// Shared take the load together with it. Messages of one SLS go to one of them.
	Shared []mtp3.PointCode
	// Backups are tried in order while all of those are unavailable.
	Backups []mtp3.PointCode
}

// choose returns the rule's own DPC if no result is available, so that its failure is the one reported.
func (l *Layer) choose(rule *Route, ssn SSN) mtp3.PointCode {
	if rule.Others == nil {
		return rule.DPC
	}
	available := func(pc mtp3.PointCode) bool {
		return (l.cfg.Reachable == nil || pc == l.cfg.PointCode || l.cfg.Reachable(pc)) && l.prohibited[subsystem{pc, ssn}] == nil
	}
	sharing := make([]mtp3.PointCode, 0, 16)
	if available(rule.DPC) {
		sharing = append(sharing, rule.DPC)
	}
	for _, pc := range rule.Others.Shared {
		if available(pc) {
			sharing = append(sharing, pc)
		}
	}
	if len(sharing) > 0 {
		return sharing[int(l.share)%len(sharing)]
	}
	for _, pc := range rule.Others.Backups {
		if available(pc) {
			return pc
		}
	}
	return rule.DPC
}
