package smslabtest_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/smslabtest"
)

func TestAnyNumberIsDeliveredAtTheFirstAttempt(t *testing.T) {
	t.Parallel()
	for name, file := range map[string]string{
		"default lab":  "transport: tcp",
		"two networks": "networks: {abroad: {}}",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			lab := smslabtest.Start(t, smslabtest.WithLab(file), smslabtest.WithAnyNumber())
			for dialled, number := range map[string]string{"14155550123": "+1 415 555 0123", "004915112345678": "+4915112345678", "+914155550123": "914155550123", "+999715550123": "+999715550123", "07700900777": "07700900777"} {
				lab.Play(t, fmt.Sprintf(`
					- sms: {from: MyBank, to: "%s", text: "Your code is %[1]s"}
					- check: {subscriber: "%s", mnrf: false, inbox: [{text: "Your code is %[1]s"}]}
					- expect_none: [any -> any: sendRoutingInfoForSM error, any -> any: mt-ForwardSM error]
				`, dialled, number))
			}
			lab.Play(t, `
				- detach: "+33612345678"
				- sms: {from: "+5511987654321", to: "+33612345678", text: Hello}
				- expect: [+5511987654321 -> vmsc: RP-DATA, any -> any: mt-ForwardSM error absentSubscriberSM]
				- attach: "+33612345678"
				- check: {subscriber: "+33612345678", inbox: [{from: "+5511987654321"}]}
				- sms: {from: a, to: "12345", text: To a short code}
				- expect: [any -> any: sendRoutingInfoForSM error unknownSubscriber]
			`)
		})
	}
}

func TestAnyNumberHasABound(t *testing.T) {
	t.Parallel()
	lab := smslabtest.Start(t, smslabtest.WithLab("{any_number: true, any_number_limit: 1, elements: {smsc: {accounts: {shop: {numbers: [4477009005]}}}}}"))
	lab.Play(t, `
		- sms: {from: "+447700900555", to: "+14155550001", text: From the shop}
		- sms: {from: a, to: "+14155550002", text: One too many}
		- check: {ended: [{state: delivered}, {state: failed, map_error: unknownSubscriber}]}
	`)
	lab.RemoveSubscriber(t, "+14155550001")
	lab.Play(t, `[sms: {from: a, to: "+14155550002", text: Room}, check: {subscriber: "+14155550002", inbox: [{text: Room}]}]`)
}

func TestSubscribersWithoutANameWorkLikeOthers(t *testing.T) {
	t.Parallel()
	csv := filepath.Join(t.TempDir(), "more.csv")
	if err := os.WriteFile(csv, []byte("msisdn,imsi\n+447700900301,001010000000301\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	lab := smslabtest.Start(t, smslabtest.WithLab(`
		elements: {vmsc2: {role: vmsc, gt: "+447700900012", point_code: 12}}
		ranges: [{msisdn: "999000000000", imsi: "001019000000000", count: 100}]
		subscribers_csv: `+csv))
	added := lab.AddSubscriber(t, "+14155550123")
	inRange := lab.Subscriber(t, "999000000042")
	for id, otherID := range map[string]string{inRange.MSISDN: inRange.IMSI, "447700900301": "001010000000301", added.MSISDN: "+1 415 555 0123"} {
		lab.Play(t, fmt.Sprintf(`
			- move: {subscriber: "%s", to: vmsc2}
			- sms: {from: "%[1]s", to: "%[1]s", text: To myself}
			- expect: [%[1]s -> vmsc2: RP-DATA, vmsc2 -> %[1]s: RP-DATA]
			- provision: {subscriber: "%[1]s", barred: [mt]}
			- detach: "%[1]s"
			- check: {subscriber: "%s", msc: vmsc2, barred: [mt], attached: false, inbox: [{text: To myself}]}
		`, id, otherID))
		lab.RemoveSubscriber(t, id)
		lab.AddSubscriber(t, id, smslabtest.Memory(3))
		lab.SetSubscriber(t, id, smslabtest.Barred("mo"))
		s := lab.SubscriberState(t, id)
		if !s.Attached || s.Stored != 0 || s.Memory != 3 || !slices.Equal(s.Barred, []string{"mo"}) {
			t.Errorf("%s, added anew: %+v", id, s)
		}
	}
}

func TestWaitingForACode(t *testing.T) {
	t.Parallel()
	lab := smslabtest.Start(t, smslabtest.WithAnyNumber())
	const number, code = "+14155550123", `code is (\d+)`
	send := func(from, text string) {
		lab.Play(t, fmt.Sprintf("- sms: {from: %s, to: '%s', text: %s}", from, number, text))
	}
	start, waited := time.Now(), make(chan string, 1)
	go func() {
		defer close(waited)
		waited <- lab.WaitForText(t, number, code, smslabtest.Since(start))
	}()
	send("MyBank", strings.Repeat("x", 142)+" code is 12345678") // the digits are in two parts
	if got := <-waited; got != "12345678" {
		t.Errorf("waiting gave %q", got)
	}
	between := time.Now()
	send("Shop", "code is 2")
	send("Shop", "No code")
	newest, fromBank := lab.WaitForText(t, number, code), lab.WaitForText(t, number, code, smslabtest.From("MyBank"))
	whole, later := lab.WaitForText(t, number, "No"), lab.Inbox(t, number, smslabtest.Since(between))
	if newest != "2" || fromBank != "12345678" || whole != "No code" || len(later) != 2 {
		t.Errorf("newest %q, from the bank %q, whole %q, later %v", newest, fromBank, whole, later)
	}
	lab.ClearInbox(t, number)
	if left := lab.Inbox(t, number); len(left) > 0 {
		t.Errorf("left after clearing: %v", left)
	}
}
