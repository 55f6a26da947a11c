package spool

import (
	"errors"
	"io"
	"io/fs"
)

// Console is for what a command says outside any loop. A Write waits for a reader that keeps
// up, and so stays in order with the command's other output. It does not wait for one that is stuck.
type Console struct {
	out io.Writer
	log *Log
}

// NewConsole returns a Console that writes to out.
func NewConsole(out io.Writer) Console { return Console{out, NewLog(out)} }

func (c Console) Write(p []byte) (int, error) {
	defer c.log.Flush(Patience)
	return c.log.Write(p)
}

// Stat describes the file behind c, which may be a terminal.
func (c Console) Stat() (fs.FileInfo, error) { return stat(c.out) }

func stat(w io.Writer) (fs.FileInfo, error) {
	file, ok := w.(interface{ Stat() (fs.FileInfo, error) })
	if !ok {
		return nil, errors.ErrUnsupported
	}
	return file.Stat()
}
