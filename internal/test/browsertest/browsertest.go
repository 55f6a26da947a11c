//go:build interop

// Package browsertest drives smslab's pages in headless Chromium, for tests.
package browsertest

import (
	"context"
	"fmt"
	"os"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"github.com/smslab/smslab/internal/test/testenv"
)

// patience is how long one step may take on a busy machine.
const patience = time.Minute

// Keys for Page.Keys.
const (
	Tab   = "\t"
	Enter = "\r"
)

// Page is a tab in a browser of its own. A step that cannot be done ends the test.
type Page struct {
	t   testing.TB
	ctx context.Context

	mu       sync.Mutex
	requests []string
	problems []string
}

// Open loads a page. When the test ends, it fails if the page threw an exception or
// broke its content security policy.
func Open(t testing.TB, url string) *Page {
	t.Helper()
	options := []chromedp.ExecAllocatorOption{
		chromedp.ExecPath(testenv.Program(t, "chromium")), chromedp.Headless, chromedp.WindowSize(1280, 900),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0),
	}
	for _, flag := range []string{
		"disable-gpu", "disable-quic", "no-first-run", "disable-background-networking",
		"disable-component-update", "disable-sync", "disable-dev-shm-usage",
	} {
		options = append(options, chromedp.Flag(flag, true))
	}
	browser, stop := chromedp.NewExecAllocator(context.Background(), options...)
	p := &Page{t: t}
	ctx, closeTab := chromedp.NewContext(browser, chromedp.WithListener(p.note))
	p.ctx = ctx
	t.Cleanup(func() {
		closeTab()
		stop()
		p.mu.Lock()
		defer p.mu.Unlock()
		for _, problem := range p.problems {
			t.Errorf("the page: %s", problem)
		}
	})
	if err := chromedp.Do(ctx); err != nil { // the browser lives as long as the context that starts it
		t.Fatalf("starting Chromium: %v", err)
	}
	p.Go(url)
	return p
}

// Go loads another page in the same tab.
func (p *Page) Go(url string) {
	p.t.Helper()
	run(p, "opening "+url, chromedp.Navigate(url))
}

func (p *Page) note(event any) {
	p.mu.Lock()
	defer p.mu.Unlock()
	switch e := event.(type) {
	case *network.EventRequestWillBeSent:
		p.requests = append(p.requests, e.Request.URL)
	case *runtime.EventExceptionThrown:
		text := e.ExceptionDetails.Text
		if thrown := e.ExceptionDetails.Exception; thrown != nil {
			text += " " + thrown.Description
		}
		p.problems = append(p.problems, text)
	case *log.EventEntryAdded:
		if e.Entry.Level == "error" && e.Entry.Source != "network" { // a test may ask for a refusal
			p.problems = append(p.problems, e.Entry.Text)
		}
	}
}

func run[T any](p *Page, what string, action chromedp.Action[T]) T {
	p.t.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	result, err := chromedp.Run(ctx, action)
	if err != nil {
		ctx, cancel := context.WithTimeout(p.ctx, patience/10)
		defer cancel()
		text, _ := chromedp.Run(ctx, chromedp.Evaluate[string]("document.body.innerText"))
		p.t.Fatalf("%s: %v\nThe page reads:\n%.4000s", what, err, text)
	}
	return result
}

// Eval returns the value of a JavaScript expression, made a string.
func (p *Page) Eval(expression string) string {
	p.t.Helper()
	return run(p, expression, chromedp.Evaluate[string]("String("+expression+")"))
}

// Await waits until a JavaScript expression is truthy.
func (p *Page) Await(condition string) {
	p.t.Helper()
	poll := fmt.Sprintf("new Promise((done, fail) => { const look = () => { try { (%s) ? done(true) : setTimeout(look, 20) } catch (e) { fail(e) } }; look() })", condition)
	run(p, "waiting for "+condition, chromedp.Evaluate[bool](poll, chromedp.EvalAwaitPromise))
}

// Click clicks the first element that a CSS selector finds, once it is visible.
func (p *Page) Click(selector string) {
	p.t.Helper()
	run(p, "clicking "+selector, chromedp.Click(chromedp.CSS(selector)))
}

// Type types into the first element that a CSS selector finds.
func (p *Page) Type(selector, text string) {
	p.t.Helper()
	run(p, "typing into "+selector, chromedp.SendKeys(chromedp.CSS(selector), text))
}

// Keys presses keys, wherever the focus is.
func (p *Page) Keys(keys string) {
	p.t.Helper()
	run(p, fmt.Sprintf("pressing %q", keys), chromedp.KeyEvent(keys))
}

// Screen sets the window's width and its colour scheme.
func (p *Page) Screen(width int, dark bool) {
	p.t.Helper()
	p.Window(width, 900, dark)
}

// Window is Screen with a height.
func (p *Page) Window(width, height int, dark bool) {
	p.t.Helper()
	scheme := &emulation.MediaFeature{Name: "prefers-color-scheme", Value: "light"}
	if dark {
		scheme.Value = "dark"
	}
	run(p, "setting the screen", chromedp.Steps(chromedp.EmulateViewport(int64(width), int64(height)), chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error {
		_, err := chromedp.Call(ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{scheme}})
		return err
	})))
}

// Screenshot writes the whole page as PNG, after Screen.
func (p *Page) Screenshot(file string, width int, dark bool) {
	p.t.Helper()
	p.Screen(width, dark)
	if err := os.WriteFile(file, run(p, "taking a screenshot", chromedp.FullScreenshot(100)), 0o600); err != nil {
		p.t.Fatal(err)
	}
}

// Requests lists the URLs that the page has asked for, its own first.
func (p *Page) Requests() []string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.Clone(p.requests)
}
