package store

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	bolt "go.etcd.io/bbolt"

	"github.com/smslab/smslab/sigtran/sched"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func started(t *testing.T, path string) *Store {
	s := must(Open(path, "hlr", sched.New()))
	s.Start()
	t.Cleanup(s.Close)
	return s
}

func contents(s *Store) (all string, err error) {
	s.loop.Do(func() {
		err = s.Each("t", func(key, value []byte) error {
			all += fmt.Sprintf("%s=%s ", key, value)
			return nil
		})
	})
	return all, err
}

// filled makes a store of several pages.
func filled(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "hlr.db")
	s := started(t, path)
	s.loop.Do(func() {
		for i := range 300 {
			s.Put("t", fmt.Append(nil, i), fmt.Appendf(nil, "record %060d", i))
		}
	})
	s.Close()
	return path
}

func TestWhatIsSyncedIsInTheFile(t *testing.T) {
	path := filled(t)
	s := started(t, path)
	s.loop.Do(func() {
		s.Clear()
		for _, kv := range []string{"b1", "a1", "c", "b2", "d1"} {
			s.Put("t", []byte(kv[:1]), []byte(kv[1:]))
		}
		s.Delete("t", []byte("d"))
		s.Put("other", []byte("a"), []byte("9"))
	})
	const want = "a=1 b=2 c= "
	if got := must(contents(s)); got != want {
		t.Errorf("at once: %s", got)
	}
	if err := s.Sync(); err != nil {
		t.Fatal(err)
	}
	// A copy is what a crash would leave.
	if err := os.WriteFile(path+"2", must(os.ReadFile(path)), 0o600); err != nil {
		t.Fatal(err)
	}
	if got := must(contents(started(t, path+"2"))); got != want {
		t.Errorf("in the file: %s", got)
	}
	s.Close()
	if s.loop.Do(func() { s.Delete("t", []byte("a")) }); !errors.Is(s.Sync(), errClosed) {
		t.Error("a change after Close passes for durable")
	}
}

func TestAFullStoreAcknowledgesNothingMore(t *testing.T) {
	path := filled(t)
	s := started(t, path)
	before := must(contents(s))
	s.db.MaxSize = int(must(os.Stat(path)).Size())
	s.loop.Do(func() { s.Put("t", []byte("big"), make([]byte, 1<<20)) })
	if err := s.Sync(); err == nil || !strings.Contains(err.Error(), path+" is full") || !errors.Is(<-s.Failed(), err) {
		t.Errorf("Sync: %v", err)
	}
	s.Close()
	if must(contents(started(t, path))) != before {
		t.Error("the records have changed")
	}
}

func wantRefusal(t *testing.T, path, role, want string) {
	t.Helper()
	before := must(os.ReadFile(path))
	if _, err := Open(path, role, sched.New()); err == nil || !strings.Contains(err.Error(), path+" "+want) {
		t.Errorf("got %v, want %s", err, want)
	}
	if !bytes.Equal(must(os.ReadFile(path)), before) {
		t.Errorf("%s: the file has changed", want)
	}
}

func TestRefusalsLeaveTheFileAlone(t *testing.T) {
	path := filled(t)
	good := must(os.ReadFile(path))
	wantRefusal(t, path, "smsc", `belongs to the role "hlr"`)
	for _, data := range [][]byte{
		{}, good[:100], good[:2*os.Getpagesize()], good[:6*os.Getpagesize()], bytes.Repeat([]byte("text\n"), 9000),
		bytes.ReplaceAll(good, []byte("record"), []byte("recorD")),
	} {
		wantRefusal(t, written(t, data), "hlr", "is damaged")
	}
	s := started(t, path)
	wantRefusal(t, path, "hlr", "is locked")
	if err := s.db.Update(func(tx *bolt.Tx) error { return tx.Bucket(metaBucket).Put(formatKey, fmt.Append(nil, Format+1)) }); err != nil {
		t.Fatal(err)
	}
	s.Close()
	wantRefusal(t, path, "hlr", fmt.Sprint("has format ", Format+1))
}

func written(t *testing.T, data []byte) string {
	path := filepath.Join(t.TempDir(), "hlr.db")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestABadPageIsRefusedOrUnused(t *testing.T) {
	path, size := filled(t), os.Getpagesize()
	good, random := must(os.ReadFile(path)), rand.NewChaCha8([32]byte{})
	want, refused := must(contents(started(t, path))), 0
	for at := 2 * size; at < min(len(good), 20*size); at += size {
		for _, kept := range []int{0, 16} { // the page's header
			data := bytes.Clone(good)
			_, _ = random.Read(data[at+kept : at+size])
			s, err := Open(written(t, data), "hlr", sched.New())
			if err != nil {
				refused++
				continue
			}
			if got, err := contents(s); got != want {
				t.Errorf("page %d: other records, and %v", at/size, err)
			}
			s.Close()
		}
	}
	if refused == 0 {
		t.Error("no damage was noticed")
	}
}

func TestADamagedTableNameIsRefused(t *testing.T) {
	path := filepath.Join(t.TempDir(), "new", "folders", "hlr.db")
	s := started(t, path)
	s.loop.Do(func() { s.Put("messages", []byte("key"), []byte("value")) })
	s.Close()
	wantRefusal(t, written(t, bytes.ReplaceAll(must(os.ReadFile(path)), []byte("messages"), []byte("massages"))), "hlr", "is damaged")
}
