package store

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime/metrics"
	"slices"
	"strings"
	"testing"
	"time"

	bolt "go.etcd.io/bbolt"

	"github.com/smslab/smslab/sigtran/sched"
)

// records is what a store should hold, by table and key.
type records map[[2]string]string

var sampleTables = []string{"deep", "empty", "inline", "large", "leaf"}

func (r records) put(s *Store, table, key, value string) {
	r[[2]string{table, key}] = value
	s.Put(table, []byte(key), []byte(value))
}

func (r records) delete(s *Store, table, key string) {
	delete(r, [2]string{table, key})
	s.Delete(table, []byte(key))
}

// commitNow commits what change notes, in a store that was not started.
func commitNow(t testing.TB, s *Store, change func()) {
	t.Helper()
	s.db.NoSync = true
	s.loop.Do(change)
	if err := s.commit(s.pending); err != nil {
		t.Fatal(err)
	}
	s.pending.reset()
}

func recordsOf(t *testing.T, s *Store) records {
	t.Helper()
	all := records{}
	for _, table := range sampleTables {
		err := s.Each(table, func(key, value []byte) error {
			all[[2]string{table, string(key)}] = string(value)
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return all
}

// longKey makes a tree deep with few records.
func longKey(i int) string { return fmt.Sprintf("%0*d", os.Getpagesize()/8, 2*i) }

// sample makes a store with every kind of page. Its last commit changes a record, so that
// the commit before it cannot pass for it.
func sample(t testing.TB) ([]byte, records) {
	path, size, want := filepath.Join(t.TempDir(), "hlr.db"), os.Getpagesize(), records{}
	s := must(Open(path, "hlr", sched.New()))
	defer s.Close()
	commitNow(t, s, func() {
		for i := range 36 {
			want.put(s, "deep", longKey(i), "deep")
		}
		for _, key := range []string{"a", "c", "e"} {
			want.put(s, "inline", key, "first")
			want.put(s, "leaf", key, strings.Repeat(key, size/8))
		}
		want.put(s, "large", "a", strings.Repeat("large", size/2))
		want.delete(s, "empty", "a")
	})
	commitNow(t, s, func() { want.put(s, "inline", "a", "second") })
	return must(os.ReadFile(path)), want
}

// field is a place in the file. The test finds them without the code that it tests.
type field struct {
	kind, name string
	at, size   int
	harmless   bool // nothing reads it
}

type survey struct {
	data   []byte
	size   int
	fields []field
}

func (s *survey) number(at, size int) int {
	var octets [8]byte
	copy(octets[:], s.data[at:at+size])
	return int(binary.LittleEndian.Uint64(octets[:]))
}

// add notes fields that follow each other, given as "name:size".
func (s *survey) add(kind string, at int, layout string) {
	for part := range strings.FieldsSeq(layout) {
		f := field{kind: kind, at: at}
		must(fmt.Sscan(strings.Replace(part, ":", " ", 1), &f.name, &f.size))
		f.harmless = f.name == "sequence"
		s.fields = append(s.fields, f)
		at += f.size
	}
}

const headerLayout = "id:8 flags:2 count:2 overflow:4 "

func surveyOf(data []byte) *survey {
	s := &survey{data: data, size: os.Getpagesize()}
	newer, older := 0, s.size
	if s.number(older+64, 8) > s.number(newer+64, 8) {
		newer, older = older, newer
	}
	const meta = headerLayout + "magic:4 version:4 page-size:4 options:4 root:8 root-sequence:8 freelist:8 pages:8 commit:8 checksum:8"
	s.add("newer meta", newer, meta)
	s.add("older meta", older, meta)
	list := s.number(newer+48, 8) * s.size
	s.add("freelist", list, headerLayout+"first:8 second:8")
	s.add("free", s.number(list+16, 8)*s.size, headerLayout)
	for i := len(s.fields) - 4; i < len(s.fields); i++ {
		s.fields[i].harmless = true
	}
	s.tree("root", s.number(newer+32, 8)*s.size)
	return s
}

// tree notes the header and the first and last elements of a page, and goes on below them.
func (s *survey) tree(bucket string, at int) {
	count, branch := s.number(at+10, 2), s.number(at+8, 2) == 1
	kind := bucket + " leaf"
	switch {
	case branch:
		kind = bucket + " branch"
	case s.number(at, 8) == 0:
		kind = bucket + " inline"
	case s.number(at+12, 4) > 0:
		kind = bucket + " overflow"
	}
	s.add(kind, at, headerLayout)
	for i := range count {
		element := at + 16 + 16*i
		if i > 0 && i < count-1 && bucket != "tables" {
			continue
		}
		if branch {
			s.add(kind, element, "position:4 key-size:4 child:8")
			key := element + s.number(element, 4)
			s.add(kind, key+s.number(element+4, 4)-1, "key:1")
			s.tree(bucket, s.number(element+8, 8)*s.size)
			continue
		}
		s.add(kind, element, "element-flags:4 position:4 key-size:4 value-size:4")
		key := element + s.number(element+4, 4)
		value := key + s.number(element+8, 4)
		name := string(s.data[key:value])
		s.add(kind, value-1, "key:1")
		s.fields[len(s.fields)-1].harmless = name == "empty"
		if s.number(element, 4) == 0 {
			s.add(kind, value, "value:1")
			s.add(kind, value+s.number(element+12, 4)-1, "value-end:1")
			continue
		}
		s.add(kind, value, "bucket-root:8 sequence:8")
		if root := s.number(value, 8); root == 0 {
			s.tree(name, value+16)
		} else {
			s.tree(name, root*s.size)
		}
	}
}

// wrongValues gives the extremes, the neighbours, the page's own number, and flipped bits: each
// bit of a short field, and some of a long one.
func (s *survey) wrongValues(f field, random *rand.Rand) []uint64 {
	right, mask := uint64(s.number(f.at, f.size)), ^uint64(0)>>(64-8*f.size)
	ownPage := uint64(f.at / s.size)
	values := []uint64{0, right - 1, right + 1, mask, ownPage, random.Uint64() & mask}
	for bit := range 8 * f.size {
		if f.size <= 2 || random.IntN(4*f.size) == 0 {
			values = append(values, right^1<<bit)
		}
	}
	slices.Sort(values)
	return slices.DeleteFunc(slices.Compact(values), func(v uint64) bool { return v == right || v > mask })
}

// capped ends the test program when f takes a minute or allocates 64 MiB, since nothing else
// stops a walk that goes in a circle.
func capped(what string, f func()) {
	allocated := func() uint64 {
		samples := []metrics.Sample{{Name: "/gc/heap/allocs:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"}}
		metrics.Read(samples)
		return samples[0].Value.Uint64() + samples[1].Value.Uint64()
	}
	limit, deadline, done := allocated()+64<<20, time.Now().Add(time.Minute), make(chan struct{})
	check := func() {
		if allocated() > limit || time.Now().After(deadline) {
			panic(what + ": over the cap on time or memory")
		}
	}
	defer close(done)
	go func() {
		for tick := time.Tick(10 * time.Millisecond); ; {
			select {
			case <-tick:
				check()
			case <-done:
				return
			}
		}
	}()
	f()
	check()
}

// wantWhole also writes to every table, as some damage would show only after that.
func wantWhole(t *testing.T, what string, s *Store, want records) {
	t.Helper()
	if !maps.Equal(recordsOf(t, s), want) {
		t.Errorf("%s: it opens with other records", what)
	}
	want = maps.Clone(want)
	commitNow(t, s, func() {
		for _, table := range sampleTables {
			want.put(s, table, "b", "new")
		}
	})
	s.Close()
	again, err := Open(s.path, "hlr", sched.New())
	if err != nil {
		t.Errorf("%s: after a commit: %v", what, err)
		return
	}
	defer again.Close()
	if !maps.Equal(recordsOf(t, again), want) {
		t.Errorf("%s: it has other records after a commit", what)
	}
}

func TestEachFieldOfEachKindOfPageIsChecked(t *testing.T) {
	good, want := sample(t)
	pages, random, path := surveyOf(good), rand.New(rand.NewPCG(1, 1)), written(t, good)
	file := must(os.OpenFile(path, os.O_WRONLY, 0))
	defer file.Close()
	kinds, tried, refused := map[string]bool{}, 0, 0
	for _, f := range pages.fields {
		kinds[f.kind] = true
		values := pages.wrongValues(f, random)
		if f.harmless {
			values = values[len(values)-1:]
		}
		for _, value := range values {
			what := fmt.Sprintf("%s, %s at %d set to %#x", f.kind, f.name, f.at, value)
			must(file.WriteAt(binary.LittleEndian.AppendUint64(nil, value)[:f.size], int64(f.at)))
			tried++
			capped(what, func() {
				s, err := Open(path, "hlr", sched.New())
				if err != nil {
					refused++
					if !strings.Contains(err.Error(), "is damaged") {
						t.Errorf("%s: %v", what, err)
					}
					return
				}
				if !f.harmless {
					t.Errorf("%s: it opens", what)
				}
				wantWhole(t, what, s, want)
				must(file.WriteAt(good, 0))
			})
			must(file.WriteAt(good[f.at:f.at+f.size], int64(f.at)))
		}
	}
	t.Logf("%d damages to %d fields: %d refused", tried, len(pages.fields), refused)
	wantKinds := []string{
		"deep branch", "deep leaf", "empty inline", "free", "freelist", "inline inline", "large overflow",
		"leaf leaf", "newer meta", "older meta", "root leaf", "smslab inline", "tables leaf",
	}
	if got := slices.Sorted(maps.Keys(kinds)); !slices.Equal(got, wantKinds) {
		t.Errorf("the kinds of page were %q", got)
	}
	wantWhole(t, "no damage", must(Open(path, "hlr", sched.New())), want)
}

// A list of 65,535 free pages or more has its count before the list, and not in the header.
func TestTheLongFormOfTheFreelistIsChecked(t *testing.T) {
	data, want := sample(t)
	pages := surveyOf(data)
	at := pages.fields[slices.IndexFunc(pages.fields, func(f field) bool { return f.kind == "freelist" })].at
	count := uint64(pages.number(at+10, 2))
	copy(data[at+24:at+pages.size], data[at+16:])
	binary.LittleEndian.PutUint16(data[at+10:], 0xffff)
	for _, wrong := range []uint64{0, count - 1, count + 1, count | 1<<61, 1<<64 - 1} {
		binary.LittleEndian.PutUint64(data[at+16:], wrong)
		wantRefusal(t, written(t, data), "hlr", "is damaged")
	}
	binary.LittleEndian.PutUint64(data[at+16:], count)
	wantWhole(t, "the long form", must(Open(written(t, data), "hlr", sched.New())), want)
}

// A commit writes its pages, and then a meta page. A kill leaves any part of the first step.
func TestAStoreOpensAfterAKillInAnyCommit(t *testing.T) {
	const sector = 512
	path, random, want := filepath.Join(t.TempDir(), "hlr.db"), rand.New(rand.NewPCG(2, 2)), records{}
	s, copyPath := must(Open(path, "hlr", sched.New())), written(t, nil)
	defer s.Close()
	wantOpens := func(data []byte, want records) {
		if err := os.WriteFile(copyPath, data, 0o600); err != nil {
			t.Fatal(err)
		}
		left := must(Open(copyPath, "hlr", sched.New()))
		defer left.Close()
		if !maps.Equal(recordsOf(t, left), want) {
			t.Fatal("the records differ")
		}
	}
	for round := range 40 {
		before, wantBefore := must(os.ReadFile(path)), maps.Clone(want)
		commitNow(t, s, func() {
			if round == 25 {
				s.Clear()
				clear(want)
			}
			table, first, deletes := sampleTables[random.IntN(2)], random.IntN(30), random.IntN(2) == 0
			for i := range random.IntN(60) {
				if deletes {
					want.delete(s, table, longKey(first+i))
				} else {
					want.put(s, table, longKey(first+i), strings.Repeat("v", 1<<random.IntN(13)))
				}
			}
		})
		data := must(os.ReadFile(path))
		wantOpens(data, want)
		for at := 0; at < len(before); at += sector {
			if at < 2*os.Getpagesize() || random.IntN(2) == 0 {
				copy(data[at:at+sector], before[at:])
			}
		}
		wantOpens(data, wantBefore)
	}
}

func TestAnotherProgramsDatabaseIsNotCalledDamaged(t *testing.T) {
	path := filepath.Join(t.TempDir(), "hlr.db")
	db := must(bolt.Open(path, 0o600, &bolt.Options{NoFreelistSync: true, NoSync: true, PageSize: 1024}))
	err := db.Update(func(tx *bolt.Tx) error {
		for i := range 100 {
			must(must(tx.CreateBucket(bytes.Repeat([]byte{byte(i)}, 20))).CreateBucket([]byte("inner")))
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	db.Close()
	wantRefusal(t, path, "hlr", "is another program's database")
}

// FuzzOpen overwrites a part of a store. The file must be refused, or else
// work and have no record which was not written.
func FuzzOpen(f *testing.F) {
	good, want := sample(f)
	for _, field := range surveyOf(good).fields {
		if field.name == "count" || field.harmless && field.kind == "free" {
			f.Add(uint32(field.at), []byte{1})
		}
	}
	f.Fuzz(func(t *testing.T, at uint32, patch []byte) {
		data := bytes.Clone(good)
		copy(data[int(at)%len(data):], patch)
		path := written(t, data)
		s, err := Open(path, "hlr", sched.New())
		if err != nil {
			if !strings.HasPrefix(err.Error(), "the store "+path) || !bytes.Equal(must(os.ReadFile(path)), data) {
				t.Errorf("the refusal does not name the file, or has changed it: %v", err)
			}
			return
		}
		got := recordsOf(t, s)
		for key, value := range got {
			if want[key] != value {
				t.Errorf("%.40q was not written as %.40q", key, value)
			}
		}
		wantWhole(t, "patched", s, got)
	})
}
