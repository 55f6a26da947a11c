package suggest

import "testing"

func TestHint(t *testing.T) {
	valid := []string{"expect", "expect_none", "sms", "attach", "detach", "sendRoutingInfoForSM"}
	for typed, want := range map[string]string{
		"expcet":            `did you mean "expect"?`,
		"Expect-None":       `did you mean "expect_none"?`,
		"dettach":           `did you mean "detach"?`,
		"smss":              `did you mean "sms"?`,
		"send-routing-info": `did you mean "sendRoutingInfoForSM"?`,
		"wibble":            "use one of attach, detach, expect, expect_none, sendRoutingInfoForSM, sms",
	} {
		if got := Hint(typed, valid); got != want {
			t.Errorf("Hint(%q) = %s, want %s", typed, got, want)
		}
	}
}

func TestUnknownEscapesTheName(t *testing.T) {
	got := Unknown("subscriber", "\x1b", []string{"b", "a"}).Error()
	if want := `unknown subscriber "\x1b": use one of a, b`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestSameFoldAgreesWithFold(t *testing.T) {
	names := []string{"", "-", "a", "A_", "ab", "_a-B", "abc", "Grüße", "GRÜ-ße", "\xff", "\uFFFD"}
	for _, a := range names {
		for _, b := range names {
			if got := SameFold(a, b); got != (Fold(a) == Fold(b)) {
				t.Errorf("SameFold(%q, %q) = %v", a, b, got)
			}
		}
	}
}
