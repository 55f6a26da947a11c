package cli

import (
	"errors"
	"fmt"
	"io"
	"net"
	"net/url"
	"os"
	"strconv"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/smslab/smslab/internal/cli/command"
	"github.com/smslab/smslab/internal/control/guard"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch/netns"
)

const usualPage = "127.0.0.1:8000"

// pageFlag says where the live page is served.
type pageFlag struct{ address string }

func (f *pageFlag) add(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.address, "page", usualPage, "serve the live page at `HOST:PORT`; none switches it off")
}

func (f *pageFlag) off() bool { return f.address == lab.None }

// bind opens the page's port. In a namespace of smslab's own, which no browser can reach,
// it takes the port that was opened outside.
func (f *pageFlag) bind(cmd *cobra.Command) (*net.TCPListener, error) {
	if netns.Inside() {
		file := netns.Inherited()
		defer file.Close()
		l, err := net.FileListener(file)
		if err != nil {
			return nil, err
		}
		return l.(*net.TCPListener), nil
	}
	host, port, err := net.SplitHostPort(f.address)
	if _, notPort := strconv.ParseUint(port, 10, 16); err != nil || notPort != nil {
		return nil, fmt.Errorf("--page %.80q: give HOST:PORT, like %s, or %s", f.address, usualPage, lab.None)
	}
	if host == "" {
		host = "127.0.0.1"
	}
	address := net.JoinHostPort(host, port)
	if guard.Exposed(address) && guard.Token() == "" {
		return nil, fmt.Errorf("--page %s: %w", address, guard.ErrNoToken)
	}
	l, err := net.Listen("tcp", address)
	if errors.Is(err, syscall.EADDRINUSE) && !cmd.Flags().Changed("page") {
		fmt.Fprintf(cmd.ErrOrStderr(), "%s is in use, so the live page takes a free port.\n", usualPage)
		l, err = net.Listen("tcp", net.JoinHostPort(host, "0"))
	}
	if err != nil {
		return nil, command.NoLab(fmt.Errorf("--page: %w; choose another address, or %s", err, lab.None))
	}
	return l.(*net.TCPListener), nil
}

// forNamespace opens the port for the smslab that runs inside one.
func (f *pageFlag) forNamespace(cmd *cobra.Command) (*os.File, error) {
	if f.off() {
		return nil, nil
	}
	l, err := f.bind(cmd)
	if err != nil {
		return nil, err
	}
	defer l.Close()
	return l.File()
}

// listen returns nil if the page is off.
func (f *pageFlag) listen(cmd *cobra.Command) (*guard.Server, error) {
	if f.off() {
		return nil, nil
	}
	l, err := f.bind(cmd)
	if err != nil {
		return nil, err
	}
	server, err := guard.Listen(l.Addr().String(), guard.Options{Token: guard.Token(), Browser: true, Bound: l, Name: f.address})
	if err != nil {
		l.Close()
		return nil, fmt.Errorf("--page: %w", err)
	}
	return server, nil
}

// printPage leaves the token out, since output ends up in logs.
func printPage(w io.Writer, server *guard.Server) {
	at := *server.Addr().(*net.TCPAddr)
	if at.IP.IsUnspecified() {
		at.IP = net.IPv4(127, 0, 0, 1)
	}
	page := url.URL{Scheme: "http", Host: at.String(), Path: "/"}
	if server.Exposed() {
		page.RawQuery = "token=YOUR_TOKEN"
	}
	fmt.Fprintf(w, "The live page is at %s\n", &page)
}
