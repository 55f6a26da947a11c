package labtest

import (
	"os"
	"regexp"
	"testing"
)

// DocExamples returns the fenced blocks of one language in a page of docs/. There must be some.
func DocExamples(t testing.TB, page, language string) (examples []string) {
	t.Helper()
	text, err := os.ReadFile(Path(t, "docs", page))
	if err != nil {
		t.Fatal(err)
	}
	for _, match := range regexp.MustCompile("(?ms)^```"+language+"\n(.*?)^```").FindAllStringSubmatch(string(text), -1) {
		examples = append(examples, match[1])
	}
	if len(examples) == 0 {
		t.Fatalf("%s has no %s example", page, language)
	}
	return examples
}
