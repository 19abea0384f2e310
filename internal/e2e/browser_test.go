//go:build linux

package e2e

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/testenv"
)

// browser is a headless Chromium on a site that a test serves.
type browser struct {
	t    *testing.T
	ctx  context.Context
	site string
}

// The page shows the point-and-click template at this scale.
const scale = 2

func openBrowser(t *testing.T, site http.Handler) *browser {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(testenv.Program(t, "chromium")),
		chromedp.Flag("use-angle", "swiftshader"), chromedp.Flag("enable-unsafe-swiftshader", true),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	server := httptest.NewServer(site)
	t.Cleanup(server.Close)
	ctx, stop := context.WithTimeout(context.Background(), 3*patience)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewContext(ctx)
	t.Cleanup(stop)
	b := &browser{t, ctx, server.URL}
	b.do(chromedp.EmulateViewport(384*scale, 216*scale, chromedp.EmulateTouch))
	_ = t.ArtifactDir() // made before the cleanup below is added, so that it is removed after it
	t.Cleanup(func() { b.screenshot("last") })
	return b
}

func (b *browser) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	require.NoError(b.t, chromedp.Do(b.ctx, steps...))
}

func evaluate[T any](b *browser, code string) T {
	b.t.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](code, chromedp.EvalAwaitPromise))
	require.NoError(b.t, err, code)
	return value
}

// beforeEachPage runs code ahead of a page's own.
func (b *browser) beforeEachPage(code string) {
	_, err := chromedp.Call(b.ctx, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: code})
	require.NoError(b.t, err)
}

func (b *browser) screenshot(name string) []byte {
	picture, err := chromedp.Run(b.ctx, chromedp.CaptureScreenshot())
	require.NoError(b.t, err)
	require.NoError(b.t, os.WriteFile(filepath.Join(b.t.ArtifactDir(), name+".png"), picture, 0o644))
	return picture
}

func (b *browser) visit(path string) { b.do(chromedp.Navigate(b.site + path)) }

// frames waits until the game has seen what was done.
func (b *browser) frames() {
	evaluate[bool](b, `(async () => { for (let i = 0; i < 4; i++) await new Promise(requestAnimationFrame); return true })()`)
}

// loaded waits for the loading screen to go, and returns "", or else what it reports.
func (b *browser) loaded() (failure string) {
	b.t.Helper()
	until(b.t, "the page to load", func() bool {
		failure = evaluate[string](b, `document.querySelector("[role=alert]")?.textContent ?? ""`)
		return failure != "" || evaluate[bool](b, `document.getElementById("loading").hidden`)
	})
	return failure
}

// start clicks to play, and takes the first row of the title screen: Continue if there is a save, else New game.
func (b *browser) start() {
	b.t.Helper()
	require.Empty(b.t, b.loaded())
	b.frames()
	b.screenshot("gate")
	b.click(20, 100)
	b.screenshot("title")
	b.press(kb.Enter)
}

// click and tap take the game's own pixels.
func (b *browser) click(x, y float64) {
	b.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, x*scale, y*scale), chromedp.MouseClickXY(x*scale, y*scale))
	b.frames()
}

// tap keeps the finger down for one frame.
func (b *browser) tap(x, y float64) {
	touch := func(kind input.DispatchTouchEventType, points ...*input.TouchPoint) {
		_, err := chromedp.Call(b.ctx, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: kind, TouchPoints: append([]*input.TouchPoint{}, points...)})
		require.NoError(b.t, err)
	}
	touch(input.DispatchTouchEventTypeTouchStart, &input.TouchPoint{X: x * scale, Y: y * scale})
	evaluate[float64](b, `new Promise(requestAnimationFrame)`)
	touch(input.DispatchTouchEventTypeTouchEnd)
	b.frames()
}

// press holds a key down for a few frames.
func (b *browser) press(key string) {
	events := kb.Encode([]rune(key)[0])
	for _, event := range []*input.DispatchKeyEventParams{events[0], events[len(events)-1]} {
		_, err := chromedp.Call(b.ctx, input.DispatchKeyEvent, *event)
		require.NoError(b.t, err)
		b.frames()
	}
}

// repeatUntilSaid goes by what the page tells screen readers.
func (b *browser) repeatUntilSaid(text string, action func()) {
	b.t.Helper()
	said := func() bool {
		return strings.Contains(evaluate[string](b, `document.getElementById("said").textContent`), text)
	}
	until(b.t, "the line "+text, func() bool {
		if !said() {
			action()
		}
		return said()
	})
}

// save is what the tests read of a saved game.
type save struct {
	World struct {
		Room  string
		State struct{ Dialogs []engine.Dialog }
	}
}

// quickSave presses F5, and returns what that has put in the browser's storage.
func (b *browser) quickSave() (saved save) {
	b.t.Helper()
	const key = `Object.keys(localStorage).find((key) => key.endsWith("/slot-quick.save"))`
	evaluate[bool](b, fmt.Sprintf(`localStorage.removeItem(%s), true`, key))
	until(b.t, "a quick save", func() bool {
		b.press(kb.F5)
		return json.Unmarshal([]byte(evaluate[string](b, fmt.Sprintf(`localStorage.getItem(%s) ?? ""`, key))), &saved) == nil
	})
	return saved
}
