package lab

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"
)

// BenchmarkCSV checks and then reads 100,000 rows, as an element does.
func BenchmarkCSV(b *testing.B) {
	text, path := []byte("msisdn,imsi\n"), filepath.Join(b.TempDir(), "subscribers.csv")
	for i := range 100_000 {
		text = fmt.Appendf(text, "999%09d,001019%09[1]d\n", i*7919%1_000_003)
	}
	if err := os.WriteFile(path, text, 0o600); err != nil {
		b.Fatal(err)
	}
	b.ReportAllocs()
	for b.Loop() {
		cfg := Default()
		if err := cfg.AddCSV(path); err != nil {
			b.Fatal(err)
		}
		if err := cfg.EachSubscriber(func(string, *Subscriber) error { return nil }); err != nil {
			b.Fatal(err)
		}
	}
}
