package store

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"strconv"
	"syscall"

	bolt "go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"

	"github.com/smslab/smslab/internal/lab"
)

// verify checks every page in use and every record, and that the file is for this role.
func verify(path, role string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	if info.Size() == 0 {
		return damage{errors.New("it is empty")}
	}
	// This takes the lock and finds the page size. bbolt reads only the meta pages for it.
	db, err := open(path, bolt.Options{ReadOnly: true})
	if _, system := errors.AsType[syscall.Errno](err); system || errors.Is(err, bolterrors.ErrTimeout) {
		return err
	} else if err != nil {
		return damage{err}
	}
	defer db.Close()
	info, err = file.Stat() // whoever had the lock may have made it longer
	if err != nil {
		return err
	}
	pages, err := readPageFile(file, uint64(info.Size()), uint64(db.Info().PageSize))
	if err != nil {
		return err
	}
	return checkContents(pages, role)
}

// checkContents asks first whose file it is, since the rest holds only for ours.
func checkContents(f *pageFile, role string) error {
	label, tables, err := findBuckets(f)
	if err != nil {
		return err
	}
	err = checkLabel(f, label, role)
	if err != nil {
		return err
	}
	if tables.key == nil {
		return damage{errors.New("it has no tables")}
	}
	err = f.claimFree()
	if err != nil {
		return err
	}
	err = f.eachIn(tables, func(table element) error { return checkTable(f, table) })
	if err != nil {
		return err
	}
	return f.checkAllClaimed()
}

func findBuckets(f *pageFile) (label, tables element, err error) {
	count := 0
	err = f.eachInRoot(func(e element) error {
		count++
		switch {
		case bytes.Equal(e.key, metaBucket):
			label = e
		case bytes.Equal(e.key, tablesBucket):
			tables = e
		}
		return nil
	})
	switch {
	case err != nil:
	case label.key == nil && (tables.key == nil || count != 2):
		err = refusal("is another program's database: choose another folder with --data")
	case label.key == nil:
		err = damage{errors.New("it has no format version")}
	}
	return label, tables, err
}

// checkLabel reads the format and the role, which have no checksum. So an unknown one may be
// either newer or damaged.
func checkLabel(f *pageFile, label element, role string) error {
	var version, owner string
	err := f.eachIn(label, func(e element) error {
		switch {
		case e.isBucket:
		case bytes.Equal(e.key, formatKey):
			version = string(e.value)
		case bytes.Equal(e.key, roleKey):
			owner = string(e.value)
		}
		return nil
	})
	if err != nil {
		return err
	}
	const newerOrDamaged = "use the newer smslab, or another folder with --data; if no newer smslab wrote it, it is damaged"
	format, err := strconv.Atoi(version)
	switch {
	case err != nil || format < 1:
		return damage{errors.New("it has no format version")}
	case format > Format:
		return refusal(fmt.Sprintf("has format %d, and this smslab reads up to %d: %s", format, Format, newerOrDamaged))
	case owner == role:
		return nil
	case owner == "":
		return damage{errors.New("it names no role")}
	case lab.Role(owner).Module() == nil:
		return refusal(fmt.Sprintf("belongs to the role %.20q, which this smslab does not have: %s", owner, newerOrDamaged))
	}
	return refusal(fmt.Sprintf("belongs to the role %.20q, not to %s: choose another folder with --data", owner, role))
}

func checkTable(f *pageFile, table element) error {
	return f.eachIn(table, func(record element) error {
		if record.isBucket {
			return badPage(record.page, "has a table in place of a record")
		}
		_, err := unseal(table.key, record.key, record.value)
		return err
	})
}
