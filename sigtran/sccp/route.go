package sccp

import (
	"errors"
	"fmt"
	"strings"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/sigtran/mtp3"
)

var (
	errClosed   = errors.New("the layer is closed")
	errUnitdata = errors.New("unitdata needs class 0 or 1, and at least one octet of data")
)

// Route is a global title translation rule. The longest matching prefix wins, and
// among equals the first. An empty prefix matches every title.
type Route struct {
	Prefix bcd.Digits
	DPC    mtp3.PointCode
	SSN    SSN // for a called address that has none; optional
}

func (r Route) String() string { return fmt.Sprintf("%v* to point code %v", r.Prefix, r.DPC) }

// route labels the next transfer to reach called (Q.714 2.3.2), which may gain an SSN.
func (l *Layer) route(called *Address) *Error {
	dpc := l.cfg.PointCode
	switch {
	case called.hasPointCode():
		dpc = called.PointCode
	case called.GlobalTitle.Indicator != 0:
		rule, failure := l.translate(called)
		if failure != nil {
			return failure
		}
		if dpc = rule.DPC; called.SSN == 0 {
			called.SSN = rule.SSN
		}
	case called.SSN == 0:
		return &Error{*called, NoTranslationForNature, errors.New("give the called address a global title, or a point code and an SSN")}
	}
	l.out = mtp3.Transfer{OPC: l.cfg.PointCode, DPC: dpc, SI: mtp3.SCCP, NI: l.cfg.NI, Data: l.out.Data}
	return nil
}

func (l *Layer) translate(called *Address) (*Route, *Error) {
	digits := called.GlobalTitle.Digits
	for i := range l.cfg.Routes {
		if rule := &l.cfg.Routes[i]; digits.HasPrefix(rule.Prefix) {
			return rule, nil
		}
	}
	return nil, &Error{*called, NoTranslationForAddress, fmt.Errorf(
		"no rule matches global title %v (rules tried: %s); add a route with a prefix of these digits, or correct the number",
		digits, list(l.cfg.Routes))}
}

// subsystem finds the user of a message that has reached this point. Whoever sent it
// here has translated its title, so the SSN decides, and the rules only supply one.
func (l *Layer) subsystem(called *Address) (User, *Error) {
	ssn := called.SSN
	if ssn == 0 && called.GlobalTitle.Indicator != 0 {
		rule, failure := l.translate(called)
		if failure != nil {
			return nil, failure
		}
		if rule.DPC == l.cfg.PointCode {
			ssn = rule.SSN
		}
	}
	if user := l.users[ssn]; user != nil {
		return user, nil
	}
	var bound []string
	for n, user := range l.users {
		if user != nil {
			bound = append(bound, fmt.Sprint(n))
		}
	}
	return nil, &Error{*called, UnequippedUser, fmt.Errorf(
		"point code %v has no subsystem %d (it has: %s); correct the called SSN or the sender's route", l.cfg.PointCode, ssn, list(bound))}
}

// list writes the first items for a log line.
func list[T any](items []T) string {
	const most = 16
	if len(items) == 0 {
		return "none"
	}
	var texts []string
	for _, item := range items[:min(len(items), most)] {
		texts = append(texts, fmt.Sprint(item))
	}
	if len(items) > most {
		texts = append(texts, fmt.Sprintf("and %d more", len(items)-most))
	}
	return strings.Join(texts, ", ")
}
