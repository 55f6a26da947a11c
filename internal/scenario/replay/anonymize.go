package replay

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"time"

	"github.com/smslab/smslab/bcd"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sms/alphabet"
	"github.com/smslab/smslab/sms/tpdu"
)

// anonymizer replaces what could identify someone. A replacement depends only on the length
// of the original and on when it first came, so the original cannot be worked out from it.
// A nil anonymizer replaces nothing.
type anonymizer struct {
	serials map[string]int // by kind and original
	counts  map[string]int // by kind

	// Of the TPDU in the parameter at hand.
	way     tpdu.Direction
	carrier tpdu.Carrier
}

func newAnonymizer() *anonymizer {
	return &anonymizer{serials: map[string]int{}, counts: map[string]int{}}
}

// serial numbers the originals of one kind, from 1.
func (d *anonymizer) serial(kind, original string) int {
	key := kind + ":" + original
	if d.serials[key] == 0 {
		d.counts[kind]++
		d.serials[key] = d.counts[kind]
	}
	return d.serials[key]
}

// digits returns a number of the same length in the code 999, which no country has.
func (d *anonymizer) digits(original bcd.Digits) bcd.Digits {
	n := original.Len()
	if d == nil || n == 0 {
		return original
	}
	prefix := "999"[:min(3, n/3)]
	serial := fmt.Sprintf("%0*d", n, d.serial(fmt.Sprint(n, " digits"), original.String()))
	return bcd.MustParse(prefix + serial[len(serial)-n+len(prefix):])
}

// letters returns as many lower-case letters as original has octets.
func (d *anonymizer) letters(original []byte) []byte {
	random := rand.New(rand.NewPCG(uint64(d.serial("letters", string(original))), 0))
	out := make([]byte, len(original))
	for i := range out {
		out[i] = 'a' + byte(random.IntN(26))
	}
	return out
}

// fields replaces the fields of the struct that v points to.
func (d *anonymizer) fields(v any) {
	if d != nil {
		d.value(reflect.ValueOf(v), "")
	}
}

func (d *anonymizer) value(v reflect.Value, name string) {
	v = reflect.Indirect(v)
	if !v.CanSet() || v.IsZero() {
		return
	}
	switch p := v.Addr().Interface().(type) {
	case *bcd.Digits:
		*p = d.digits(*p)
	case *gsmmap.LMSI:
		*p = gsmmap.LMSI(d.serial("lmsi", fmt.Sprint(*p)))
	case *gsmmap.Time:
		*p = gsmmap.TimeOf(anyTime)
	case *tpdu.Timestamp:
		*p = tpdu.NewTimestamp(anyTime)
	case *tpdu.Validity:
		if p.Format() == tpdu.VPFAbsolute {
			*p = tpdu.AbsoluteValidity(anyTime.AddDate(60, 0, 0))
		}
	case *tpdu.Address:
		d.address(p)
	case *tpdu.UserData:
		d.userData(p)
	case *gsmmap.ExtensionContainer: // a vendor may put anything in it
		*p = gsmmap.ExtensionContainer{}
	case *string:
		*p = string(d.letters([]byte(*p)))
	case *[]byte:
		*p = d.octets(*p, name)
	default:
		switch v.Kind() {
		case reflect.Struct:
			for i := range v.NumField() {
				name, _, _ := strings.Cut(v.Type().Field(i).Tag.Get("json"), ",")
				d.value(v.Field(i), name)
			}
		case reflect.Slice:
			for i := range v.Len() {
				d.value(v.Index(i), name)
			}
		}
	}
}

var anyTime = time.Date(2001, 1, 1, 0, 0, 0, 0, time.UTC)

// octets replaces whatever it cannot see into, so that a field added later leaks nothing.
func (d *anonymizer) octets(b []byte, name string) []byte {
	switch name {
	case "sm-RP-UI", "diagnosticInfo":
		if m, err := tpdu.Parse(b, d.way, d.carrier); err == nil {
			d.fields(m)
			if out, err := m.Append(nil); err == nil {
				return out
			}
		}
	case "sgsn-Address":
		return []byte{4, 192, 0, 2, byte(d.serial(name, string(b)))} // RFC 5737
	case "sm-RP-SMEA":
		return nil
	}
	return d.letters(b)
}

func (d *anonymizer) address(a *tpdu.Address) {
	if a.TON != tpdu.TONAlphanumeric {
		a.Digits = d.digits(a.Digits)
		return
	}
	septets := alphabet.Unpack(nil, a.Digits.AppendPacked(nil, 0), 0, min(a.Digits.Len()*4/7, 11))
	name, _ := tpdu.Alphanumeric(string(d.letters(septets))) // letters always fit; none give no digits
	a.Digits = name.Digits
}

func plainHeader(original tpdu.Header) (header tpdu.Header) {
	for id, data := range original.Elements() {
		switch id {
		case tpdu.IEIConcat8, tpdu.IEIConcat16, tpdu.IEISpecial, tpdu.IEIPorts8, tpdu.IEIPorts16, tpdu.IEISingleShift, tpdu.IEILockingShift:
		default: // may be an address or a picture
			data = make([]byte, len(data))
		}
		header = header.With(id, data...)
	}
	return header
}

func (d *anonymizer) content(original []byte, ucs2 bool) []byte {
	content := d.letters(original)
	if ucs2 {
		for i := 0; i+1 < len(content); i += 2 {
			content[i], content[i+1] = 0x04, content[i+1]-'a'+0x30 // Cyrillic, which GSM 7-bit lacks
		}
	}
	return content
}

func (d *anonymizer) userData(u *tpdu.UserData) {
	content := d.content(u.AppendContent(nil), u.IsText() && u.DCS.Alphabet() == alphabet.UCS2)
	replaced, err := tpdu.NewUserData(u.DCS, plainHeader(u.Header()), content)
	if err != nil {
		replaced = tpdu.UserData{DCS: u.DCS}
	}
	*u = replaced
}
