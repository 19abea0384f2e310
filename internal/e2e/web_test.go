//go:build linux

package e2e

import (
	"bytes"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/internal/testenv"
)

const awkwardTitle = `</title><b>Fish & "Chips"</b><script>window.ran = true</script>`

func TestWebRelease(t *testing.T) {
	game := newGame(t, "first-game", "point-and-click")
	settings := bytes.Replace(read(t, game, "game.toml"), []byte(`"First Game"`), []byte(strconv.Quote(awkwardTitle)), 1)
	require.NoError(t, os.WriteFile(filepath.Join(game, "game.toml"), settings, 0o644))
	folder := build(t, game, "web")
	site := http.FileServer(http.Dir(folder))

	t.Run("the player is at most 6 MB", func(t *testing.T) {
		size := len(read(t, folder, "player.wasm.gz")) + len(read(t, folder, "wasm_exec.js")) + len(read(t, folder, "yonder.js")) + len(read(t, folder, "index.html"))
		t.Logf("the web player is %d bytes", size)
		assert.LessOrEqual(t, size, 6_000_000)
	})
	t.Run("a save made mid-dialog survives a reload", func(t *testing.T) { playAndReload(t, openBrowser(t, site)) })
	t.Run("what goes wrong is explained", func(t *testing.T) { explainFailures(t, folder) })
}

func playAndReload(t *testing.T, b *browser) {
	const line = "The old keeper sat down on his bench, and stood up without it."
	b.beforeEachPage(`localStorage["yonder/first-game/settings.json"] ??= '{"version": 1, "auto_advance": false}'`)
	b.beforeEachPage(listen)
	b.visit("/")
	b.start()
	assert.Equal(t, awkwardTitle, evaluate[string](b, `document.title`))
	assert.Equal(t, awkwardTitle, evaluate[string](b, `document.querySelector("h1").textContent`))
	assert.False(t, evaluate[bool](b, `"ran" in window || document.querySelector("b") !== null`))

	b.repeatUntilSaid("Where is the lighthouse key?", func() { b.click(320, 108) })
	b.screenshot("menu")
	b.repeatUntilSaid(line, func() { b.click(192, 188) })
	require.Equal(t, line, b.quickSave().World.State.Dialogs[0].Text)
	b.screenshot("saved")

	b.do(chromedp.Reload())
	b.start()
	dialogs := b.quickSave().World.State.Dialogs
	require.Len(t, dialogs, 1)
	assert.Equal(t, line, dialogs[0].Text)
	b.screenshot("continued")

	until(t, "the fire's sound", func() bool { return evaluate[bool](b, `window.heard?.() ?? false`) })
	evaluate[bool](b, `Storage.prototype.setItem = () => { throw new DOMException("", "QuotaExceededError") }, true`)
	b.press(kb.F5)
	b.screenshot("storage-full")
	b.repeatUntilSaid("Which bench was that?", func() { b.click(200, 60) }) // the game goes on without storage
	b.press(kb.F11)
	until(t, "full screen", func() bool { return evaluate[bool](b, `document.fullscreenElement !== null`) })
}

// listen gives a page the function heard, which reports whether anything but silence is going to the speakers.
const listen = `
const connect = AudioNode.prototype.connect;
AudioNode.prototype.connect = function (to) {
	const ear = connect.call(this, this.context.createAnalyser()), samples = new Float32Array(ear.fftSize);
	window.heard = () => (ear.getFloatTimeDomainData(samples), samples.some((sample) => sample !== 0));
	return connect.call(this, to);
};`

func explainFailures(t *testing.T, folder string) {
	var broken atomic.Value // a file's name, after "lose" or "cut"
	b := openBrowser(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Cache-Control", "no-store")
		switch name := strings.TrimPrefix(r.URL.Path, "/"); broken.Load() {
		case "lose " + name:
			http.NotFound(w, r)
		case "cut " + name:
			_, _ = w.Write(read(t, folder, name)[:1000])
		default:
			http.FileServer(http.Dir(folder)).ServeHTTP(w, r)
		}
	}))
	for fault, want := range map[string]string{
		"lose player.wasm.gz": "player.wasm.gz could not be downloaded (the server answered 404)",
		"lose wasm_exec.js":   "Part of the game could not be downloaded",
		"cut player.wasm.gz":  "The player is damaged",
		"cut game.zip":        "game.zip could not be downloaded (it is incomplete",
	} {
		broken.Store(fault)
		b.visit("/")
		assert.Contains(t, b.loaded(), want, fault)
	}
	broken.Store("")
	b.do(chromedp.Navigate(fmt.Sprintf("file://%s/index.html", folder)))
	assert.Contains(t, b.loaded(), "Put its folder on a web server")

	b.beforeEachPage(`HTMLCanvasElement.prototype.getContext = () => null`)
	b.visit("/")
	assert.Contains(t, b.loaded(), "needs WebGL 2")
}

func TestTheBlackMageGameStartsInTheBrowserAndTakesKeys(t *testing.T) {
	game := testenv.Shared(t, "corpus/mage/game")
	b := openBrowser(t, http.FileServer(http.Dir(build(t, game, "web"))))
	b.visit("/")
	b.start()
	first := b.quickSave().World.Room
	b.screenshot("first")
	until(t, "keys to lead out of the first map", func() bool {
		b.press(kb.Enter)
		return b.quickSave().World.Room != first
	})
}
