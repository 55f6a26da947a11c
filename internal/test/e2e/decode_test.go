package e2e

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
)

func TestDecodeAsDocumented(t *testing.T) {
	t.Parallel()
	for _, example := range labtest.DocExamples(t, "reference/decode.md", "console") {
		command, want, _ := strings.Cut(example, "\n")
		if got := labtest.Smslab(t, strings.Fields(command)[2:]...).Expect(0); strings.TrimSpace(got) != strings.TrimSpace(want) {
			t.Errorf("%s gives\n%s", command, got)
		}
	}
}

func TestDecodeOwnCapture(t *testing.T) {
	t.Parallel()
	file, text := filepath.Join(t.TempDir(), "run.pcap"), strings.Repeat("Grüße. ", 50)+"End"
	scenario := labtest.File(t, "long.yaml",
		// The parts wait together, so they share a dialogue, in which only the first names its recipient.
		"steps:\n- sms: {from: Bank, to: b, text: "+text+"}\n- expect: [{gmsc -> vmsc: mt-ForwardSM, with: {noSM-RP-DA: true}}]\n---\n"+strings.ReplaceAll(hello, "Grüße", text))
	labtest.Smslab(t, "run", "--mode", "inproc", "--pcap", file, scenario).Expect(0)
	if out := labtest.Smslab(t, "decode", "--json", file).Expect(0); strings.Count(out, text) != 3 {
		t.Errorf("the text is not there once for each leg:\n%s", out)
	}
	if out := labtest.Smslab(t, "decode", "--ladder", file).Expect(0, "mt-ForwardSM result", text); strings.Contains(out, "no end") {
		t.Error(out)
	}
}

func TestDecodeRefusals(t *testing.T) {
	t.Parallel()
	labtest.Smslab(t, "decode", "missing.pcap").Expect(2, "missing.pcap", "no such file")
	labtest.Smslab(t, "decode", "--layer", "tacp", "00").Expect(2, "--layer", "tcap")
	labtest.Smslab(t, "decode", "--direction", "up", "00").Expect(2, "--direction")
	labtest.Smslab(t, "decode", labtest.File(t, "empty", "")).Expect(2, "no message")
	labtest.Smslab(t, "decode", labtest.File(t, "trace.rf5", "\x00\x00\x02\x00")).Expect(2, "neither hex nor")
}
