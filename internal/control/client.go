package control

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/smslab/smslab/internal/control/guard"
)

// DialFunc opens a connection to a control port.
type DialFunc func(ctx context.Context, network, address string) (net.Conn, error)

// Client talks to one element.
type Client struct {
	name, address string
	token         string
	http          *http.Client
	patience      time.Duration // see Fleet.SetPatience
}

// NewClient returns a client of the element at address. dial may be nil. It sends the
// process's token. No proxy is ever used: a lab is reached directly.
func NewClient(name, address string, dial DialFunc) *Client {
	return &Client{name: name, address: address, token: guard.Token(), http: &http.Client{
		Transport: &http.Transport{DialContext: dial},
		// A redirect would take the token to another port.
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}}
}

// Close drops idle connections.
func (c *Client) Close() { c.http.CloseIdleConnections() }

// UnreachableError reports an element that did not answer at all.
type UnreachableError struct {
	Element, Address string
	Err              error
}

func (e *UnreachableError) Error() string {
	return fmt.Sprintf("%s does not answer at %s: %v", e.Element, e.Address, e.Err)
}

func (e *UnreachableError) Unwrap() error { return e.Err }

func (c *Client) unreachable(err error) error {
	if err == nil {
		return nil
	}
	return &UnreachableError{c.name, c.address, err}
}

// Call sends one request. body and reply are JSON values, or nil. An error answer is a *Problem.
func (c *Client) Call(ctx context.Context, method, path string, body, reply any) error {
	if c.address == "" || strings.HasSuffix(c.address, ":0") {
		return fmt.Errorf("%s has no fixed control port: give it one in the lab file, like `control: 127.0.0.1:8020`", c.name)
	}
	var payload bytes.Buffer
	if body != nil {
		if err := json.NewEncoder(&payload).Encode(body); err != nil {
			return err
		}
	}
	ctx, stop := c.whileAlive(ctx)
	defer stop()
	req, err := http.NewRequestWithContext(ctx, method, "http://"+c.address+path, &payload)
	if err != nil {
		return err
	}
	req.Header.Set("Content-Type", "application/json")
	guard.Authorize(req.Header, c.token)
	resp, err := c.http.Do(req)
	if err != nil {
		if inner, ok := errors.AsType[*url.Error](err); ok {
			err = inner.Err
		}
		return c.unreachable(err)
	}
	defer resp.Body.Close()
	data, err := io.ReadAll(resp.Body)
	switch {
	case err != nil:
		return c.unreachable(err)
	case resp.StatusCode >= http.StatusMultipleChoices:
		problem := &Problem{Code: resp.StatusCode}
		if json.Unmarshal(data, problem) != nil || problem.Message == "" {
			problem.Message = fmt.Sprintf("%s at %s answered %s to %s %s", c.name, c.address, resp.Status, method, path)
		}
		return problem
	case reply == nil || resp.StatusCode == http.StatusNoContent:
		return nil
	}
	return json.Unmarshal(data, reply)
}

// Get fetches one JSON value.
func Get[T any](ctx context.Context, c *Client, path string) (T, error) {
	var reply T
	err := c.Call(ctx, http.MethodGet, path, nil, &reply)
	return reply, err
}

// Status asks the element how it is.
func (c *Client) Status(ctx context.Context) (Status, error) {
	return Get[Status](ctx, c, "/v1/status")
}
