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
	// RouteOnSSN makes this the final translation, for a peer that does none itself.
	RouteOnSSN bool
}

func (r Route) String() string { return fmt.Sprintf("%v* to point code %v", r.Prefix, r.DPC) }

// route labels the next transfer to reach called (Q.714 2.3.2), which translation may change.
func (l *Layer) route(called *Address) *Error {
	switch {
	case called.hasPointCode():
		return l.label(called, called.PointCode)
	case called.GlobalTitle.Indicator != 0:
		return l.routeOnTitle(called)
	case called.SSN == 0:
		return &Error{*called, NoTranslationForNature, errors.New("give the called address a global title, or a point code and an SSN")}
	}
	return l.label(called, l.cfg.PointCode)
}

func (l *Layer) routeOnTitle(called *Address) *Error {
	rule, failure := l.translate(called)
	if rule == nil || rule.Prefix.IsZero() {
		if origin, ok := l.wayBack(called.GlobalTitle.Digits); ok {
			l.answer(origin)
			return l.checkAllowed(called, origin.OPC)
		}
	}
	if failure != nil {
		return failure
	}
	if called.SSN == 0 {
		called.SSN = rule.SSN
	}
	called.RouteOnSSN = called.RouteOnSSN || rule.RouteOnSSN
	return l.label(called, rule.DPC)
}

func (l *Layer) label(called *Address, dpc mtp3.PointCode) *Error {
	l.out = mtp3.Transfer{OPC: l.cfg.PointCode, DPC: dpc, SI: mtp3.SCCP, NI: l.cfg.NI, Data: l.out.Data}
	return l.checkAllowed(called, dpc)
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

// userOf finds the user of a message that has reached this point. Whoever sent it
// here has translated its title, so the SSN decides, and the rules only supply one.
func (l *Layer) userOf(called *Address) (User, *Error) {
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
	if l.equipped[ssn] {
		return nil, &Error{*called, SubsystemFailure, fmt.Errorf("subsystem %d is out of service", ssn)}
	}
	var bound []string
	for n, user := range l.users {
		if user != nil && SSN(n) != managementSSN {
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
