package store

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"sync"
	"time"

	bolt "go.etcd.io/bbolt"

	"github.com/smslab/smslab/sigtran/sched"
)

// Format rises with any change to the file or a record that an older smslab would misread.
const Format = 1

// lockWait lets a process that was killed a moment ago let go.
const lockWait = 500 * time.Millisecond

var (
	metaBucket, tablesBucket = []byte("smslab"), []byte("tables")
	formatKey, roleKey       = []byte("format"), []byte("role")
)

// Open opens a role's file, or makes it. It reads the whole of it before it writes anything.
func Open(path, role string, loop *sched.Loop) (*Store, error) {
	var err error
	if _, missing := os.Stat(path); missing != nil {
		err = create(path, role)
	}
	if err == nil {
		err = verify(path, role)
	}
	var db *bolt.DB
	if err == nil {
		db, err = open(path, bolt.Options{})
	}
	if err != nil {
		return nil, explain(path, err)
	}
	return &Store{
		path: path, db: db, loop: loop, pending: new(batch),
		wake: make(chan struct{}, 1), failed: make(chan error, 1), progress: sync.NewCond(new(sync.Mutex)),
	}, nil
}

func open(path string, opts bolt.Options) (db *bolt.DB, err error) {
	opts.Timeout, opts.FreelistType, opts.NoStatistics = lockWait, bolt.FreelistMapType, true
	err = guarded(func() error {
		db, err = bolt.Open(path, 0o600, &opts)
		return err
	})
	return db, err
}

// create gives the file its name only when it is whole, so a short one is always damage.
func create(path, role string) error {
	dir := filepath.Dir(path)
	if err := makeFolder(dir); err != nil {
		return err
	}
	draft, err := os.CreateTemp(dir, ".new-*")
	if err != nil {
		return err
	}
	draft.Close()
	defer os.Remove(draft.Name())
	db, err := open(draft.Name(), bolt.Options{})
	if err != nil {
		return err
	}
	err = db.Update(func(tx *bolt.Tx) error {
		meta, err := tx.CreateBucket(metaBucket)
		if err != nil {
			return err
		}
		_, err = tx.CreateBucket(tablesBucket)
		return cmp.Or(err, meta.Put(formatKey, []byte(strconv.Itoa(Format))), meta.Put(roleKey, []byte(role)))
	})
	if err = cmp.Or(err, db.Close()); err != nil {
		return err
	}
	// A link cannot replace a file that another process has just made; not every file system has them.
	err = os.Link(draft.Name(), path)
	if err != nil && !errors.Is(err, fs.ErrExist) {
		if err = os.Rename(draft.Name(), path); err != nil {
			return err
		}
	}
	syncFolder(dir)
	return nil
}

// makeFolder makes dir and its parents so that they outlast a power cut, as the file must.
func makeFolder(dir string) error {
	parent := filepath.Dir(dir)
	if _, err := os.Stat(dir); !errors.Is(err, fs.ErrNotExist) || parent == dir {
		return err
	}
	if err := makeFolder(parent); err != nil {
		return err
	}
	if err := os.Mkdir(dir, 0o700); err != nil && !errors.Is(err, fs.ErrExist) { // the lab's elements share it
		return err
	}
	syncFolder(parent)
	return nil
}

// syncFolder puts a folder's names on disk, which bbolt leaves to its caller. Some file systems refuse.
func syncFolder(dir string) {
	if folder, err := os.Open(dir); err == nil {
		_ = folder.Sync()
		folder.Close()
	}
}
