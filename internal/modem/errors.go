package modem

import (
	"errors"
	"fmt"
)

// cmsError is a result of TS 27.005 3.2.5: an RP-Cause below 128, a TP-FCS up to 255, or one of these.
type cmsError int

const (
	errFailure    cmsError = 300
	errNotAllowed cmsError = 302
	errParameter  cmsError = 303
	errPDU        cmsError = 304
	errText       cmsError = 305
	errIndex      cmsError = 321
	errFull       cmsError = 322
	errNoSMSC     cmsError = 330
	errNoNetwork  cmsError = 331
	errTimeout    cmsError = 332
	errNoAckDue   cmsError = 340
)

var cmsNames = map[cmsError]string{
	errFailure: "ME failure", errNotAllowed: "operation not allowed", errParameter: "operation not supported",
	errPDU: "invalid PDU mode parameter", errText: "invalid text mode parameter", errIndex: "invalid memory index",
	errFull: "memory full", errNoSMSC: "SMSC address unknown", errNoNetwork: "no network service",
	errTimeout: "network timeout", errNoAckDue: "no +CNMA acknowledgement expected",
}

func (e cmsError) Error() string {
	if name, ok := cmsNames[e]; ok {
		return name
	}
	return fmt.Sprint(int(e))
}

// errSyntax is a plain ERROR.
var errSyntax = errors.New("no such command, or not in that form")
