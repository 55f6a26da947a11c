package gsmmap

import (
	"reflect"
	"testing"
)

// mobilitySamples have every field set.
func mobilitySamples() []sample {
	lmsi := Some[LMSI](0x0a0b0c0d)
	return []sample{
		{"update", UpdateLocation.Operation, "arg", &UpdateLocationArg{IMSI: imsi, MSCNumber: node, VLRNumber: centre, LMSI: lmsi}},
		{"update result", UpdateLocation.Operation, "res", &UpdateLocationRes{HLRNumber: node}},
		{"roaming", UpdateLocation.Operation, "err", &RoamingNotAllowedParam{OperatorDeterminedRoaming}},
		{"gprs update", UpdateGPRSLocation.Operation, "arg", &UpdateGPRSLocationArg{imsi, node, []byte{4, 127, 0, 0, 1}}},
		{"cancel", CancelLocation.Operation, "arg", &CancelLocationArg{imsi, lmsi, Some(SubscriptionWithdraw)}},
		{"purge", PurgeMS.Operation, "arg", &PurgeMSArg{imsi, node, centre}},
		{"purge result", PurgeMS.Operation, "res", &PurgeMSRes{true, true}},
		{"insert", InsertSubscriberData.Operation, "arg", &InsertSubscriberDataArg{
			IMSI: imsi, MSISDN: msisdn, Category: Some[uint8](10), Status: Some(OperatorDeterminedBarring),
			Teleservices: (MO | MT).Teleservices(), ODB: &ODBGeneralData{true, true},
			Barring: []CallBarring{{BAOC, Some(ShortMessageMO), SSProvisioned | SSActive}, {Code: BAOC}, {Code: BAIC, Status: SSProvisioned}},
		}},
		{"delete", DeleteSubscriberData.Operation, "arg", &DeleteSubscriberDataArg{imsi, MO.Teleservices()}},
	}
}

func TestMobilityParametersAreReadWholeOrNotAtAll(t *testing.T) {
	for _, s := range mobilitySamples() {
		b, got := encode(t, s.value, V3), s.empty()
		if err := got.Parse(b, V3); err != nil || !reflect.DeepEqual(got, s.value) {
			t.Errorf("%s: got %s, %v", s.name, toJSON(t, got), err)
		}
		for n := 1; n < len(b); n++ {
			if s.empty().Parse(b[:n], V3) == nil {
				t.Errorf("%s cut to %d octets is taken", s.name, n)
			}
		}
		if err := got.Parse(encode(t, s.value, V2), V2); err != nil {
			t.Errorf("%s in version 2: %v", s.name, err)
		}
	}
}
