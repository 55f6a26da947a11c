package store

import (
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"

	bolterrors "go.etcd.io/bbolt/errors"
)

// refusal is a sound file that is not for this element. It says what to do.
type refusal string

func (r refusal) Error() string { return string(r) }

// damage is a file that cannot be trusted.
type damage struct{ error }

// guarded turns into an error the panic or bad address with which bbolt meets a bad page.
func guarded(f func() error) (err error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if r := recover(); r != nil {
			err = damage{fmt.Errorf("a page is missing or bad: %.120q", fmt.Sprint(r))}
		}
	}()
	return f()
}

// explain names the file, the cause and the fix.
func explain(path string, err error) error {
	_, damaged := errors.AsType[damage](err)
	_, refused := errors.AsType[refusal](err)
	switch {
	case refused:
		return fmt.Errorf("the store %s %w", path, err)
	case damaged:
		return fmt.Errorf("the store %s is damaged (%w): restore a copy, or move it away to start with an empty store", path, err)
	case errors.Is(err, bolterrors.ErrTimeout):
		return fmt.Errorf("the store %s is locked by another process: stop that one, or choose another folder with --data", path)
	case isFull(err):
		return fmt.Errorf("the store %s is full (%w): make room and start again; it still has all that was acknowledged", path, err)
	}
	return fmt.Errorf("the store %s cannot be used (%w): check the disk and the folder's permissions, or choose another with --data", path, err)
}

// isFull goes by the text, as bbolt does not wrap the error with which a file fails to grow.
func isFull(err error) bool {
	return slices.ContainsFunc([]error{syscall.ENOSPC, syscall.EDQUOT, syscall.EFBIG, bolterrors.ErrMaxSizeReached}, func(full error) bool {
		return strings.Contains(err.Error(), full.Error())
	})
}
