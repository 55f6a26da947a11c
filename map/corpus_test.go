package gsmmap

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/testenv"
)

// leaves lists the fields of a parameter by their ASN.1 names, at any depth.
func leaves(v reflect.Value, into map[string]any) map[string]any {
	for f, value := range reflect.Indirect(v).Fields() {
		name, options, _ := strings.Cut(f.Tag.Get("json"), ",")
		if name == "" || options == "omitzero" && value.IsZero() {
			continue
		}
		if _, scalar := value.Interface().(fmt.Stringer); !scalar && reflect.Indirect(value).Kind() == reflect.Struct {
			leaves(value, into)
		} else {
			into[name] = value.Interface()
		}
	}
	return into
}

// raw words a field as the corpus does: digits, hex, or a number.
func raw(field any) string {
	switch v := field.(type) {
	case Address:
		return v.Digits.String()
	case []byte:
		return hex.EncodeToString(v)
	}
	v := reflect.ValueOf(field)
	if v.Kind() == reflect.Struct && v.FieldByName("Present").IsValid() {
		v = v.FieldByName("Value")
	}
	switch v.Kind() {
	case reflect.Bool:
		return map[bool]string{false: "0", true: "1"}[v.Bool()]
	case reflect.Uint8, reflect.Uint16:
		return fmt.Sprint(v.Uint())
	}
	return fmt.Sprint(field)
}

func TestCorpusParameters(t *testing.T) {
	type row struct {
		ID, Protocol, Kind, Hex string
		Op                      OpCode
		Error                   uint8
		Version                 Version
		Expect                  map[string]json.RawMessage
	}
	summary := map[string][]string{
		"imsi": {"imsi"}, "msisdn": {"msisdn"}, "lmsi": {"lmsi"}, "stored_msisdn": {"storedMSISDN"}, "sm_rp_ui": {"sm-RP-UI"},
		"network_node": {"networkNode-Number"}, "msc_number": {"networkNode-Number"},
		"sc_address": {"serviceCentreAddress", "serviceCentreAddressDA", "serviceCentreAddressOA"},
	}
	notRewritten := map[string]string{
		"mapparam-42f47089": "an ISDN-AddressString of 10 octets (17.7.8 allows 9)",
		"mapparam-a96caef9": "correlationID",
		"mapparam-c4624871": "mwd-Set, which version 2 forbids",
		"mapparam-456c1de2": "an indefinite length",
	}
	judged := 0
	for _, r := range testenv.Corpus[row](t, "mapparam.jsonl") {
		if r.Version == 0 {
			r.Version = V3
		}
		op, known := OperationByCode(Context{}, r.Op)
		if r.Op == MOForwardSM.Code && r.Version < V3 {
			op = MTForwardSM.Operation // the argument of forwardSM is a subset of this one
		}
		var p Parameter
		switch {
		case r.Protocol != "map":
			continue
		case r.Kind == "err":
			p = ErrorCode(r.Error).NewParameter()
		case !known:
			continue
		case op.Family < ShortMsgGateway || op.Family > ShortMsgMTRelay:
			continue // a mobility operation keeps only the fields that bear on short messages
		case r.Kind == "arg":
			p = op.NewArg()
		default:
			p = op.NewResult()
		}
		judged++
		b := testenv.Hex(t, r.Hex)
		if err := p.Parse(b, r.Version); err != nil {
			t.Errorf("%s: %v", r.ID, err)
			continue
		}
		got := leaves(reflect.ValueOf(p), map[string]any{})
		for key, names := range summary {
			want := strings.Trim(string(r.Expect[key]), `"`)
			if want != "" && !slices.ContainsFunc(names, func(name string) bool { return got[name] != nil && raw(got[name]) == want }) {
				t.Errorf("%s: %s is not %s in %v", r.ID, key, want, got)
			}
		}
		var fields [][2]string
		if err := json.Unmarshal(r.Expect["fields"], &fields); err != nil {
			t.Fatal(err)
		}
		dots := strings.NewReplacer("-", ".", "_", ".")
		for name, value := range got {
			if _, isAddress := value.(Address); isAddress || name == "imsi" || name == "sm-RP-SMEA" { // tshark shows these in parts
				continue
			}
			suffix := "." + dots.Replace(name)
			if !slices.ContainsFunc(fields, func(f [2]string) bool {
				key := dots.Replace(f[0])
				return strings.HasSuffix(key, suffix) && f[1] == raw(value) || strings.HasSuffix(key, suffix+".element")
			}) && (name != "sm-DeliveryOutcome" || r.Version > V1) {
				t.Errorf("%s: tshark has no %s of %s", r.ID, name, raw(value))
			}
		}
		if written, err := p.Append(nil, r.Version); bytes.Equal(written, b) == (notRewritten[r.ID] != "") {
			t.Errorf("%s: read %x, wrote %x, %v", r.ID, b, written, err)
		}
	}
	if t.Logf("%d rows", judged); judged < 50 {
		t.Errorf("only %d rows were judged", judged)
	}
}
