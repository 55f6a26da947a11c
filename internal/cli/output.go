package cli

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/smslab/smslab/internal/cli/command"
)

// outputs are the files that one command writes.
type outputs struct {
	files []*os.File
	err   error
}

// create returns nil if the flag was not given, or after an error.
func (o *outputs) create(flag, path string) *os.File {
	if path == "" || o.err != nil {
		return nil
	}
	file, err := command.CreateOutput(flag, path)
	o.err = err
	if err == nil {
		o.files = append(o.files, file)
	}
	return file
}

func addHTMLFlag(cmd *cobra.Command, path *string) {
	cmd.Flags().StringVar(path, "html", "", "write a self-contained HTML report to `FILE`")
}

// createHTML is create for --html. With the page's name forgotten, `decode --html trace.pcap`
// must not empty the capture.
func (o *outputs) createHTML(path string) *os.File {
	ext := strings.ToLower(filepath.Ext(path))
	if info, err := os.Stat(path); err == nil && o.err == nil && info.Mode().IsRegular() && info.Size() > 0 && ext != ".html" && ext != ".htm" {
		o.err = fmt.Errorf("--html %s would overwrite a file that is not named .html: put the name of the page after --html", path)
	}
	return o.create("--html", path)
}

func (o *outputs) close() (err error) {
	for _, file := range o.files {
		err = errors.Join(err, file.Close())
	}
	o.files = nil
	return err
}

// tell writes a line for people on standard error.
func tell(cmd *cobra.Command, format string, args ...any) {
	fmt.Fprintf(command.Text(cmd.ErrOrStderr()), "%s: %s\n", cmd.Root().Name(), fmt.Sprintf(format, args...))
}
