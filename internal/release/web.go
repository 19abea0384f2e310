package release

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"errors"
	"fmt"
	"html/template"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/yonder-engine/yonder/internal/attach"
)

// The files of a web release. The player is compressed here and unpacked by the page, since many hosts would send it as it is.
const (
	playerFile  = "player.wasm.gz"
	runtimeFile = "wasm_exec.js"
	loaderFile  = "yonder.js"
	pageFile    = "index.html"
)

var webNames = []string{attach.GameFile, playerFile, runtimeFile, loaderFile, attach.NoticesFile, pageFile}

// pageMark is in every page that is written here.
const pageMark = `<meta name="generator" content="Yonder">`

var (
	//go:embed page/index.html
	pageTemplate string
	//go:embed page/yonder.js
	loader []byte
)

// download is a file that the page fetches.
type download struct {
	URL  string // it changes with the content, so that no cache mixes two releases
	Size int64
}

func downloadOf(f file) (download, error) {
	hash, size := sha256.New(), new(byteCount)
	err := f.content(io.MultiWriter(hash, size))
	return download{fmt.Sprintf("%s?v=%x", f.name, hash.Sum(nil)[:6]), int64(*size)}, err
}

type byteCount int64

func (c *byteCount) Write(data []byte) (int, error) {
	*c += byteCount(len(data))
	return len(data), nil
}

func (b *builder) webFiles() ([]file, error) {
	tools, err := b.toolchain()
	if err != nil {
		return nil, err
	}
	player, err := tools.compile("wasm", append(tools.pruningOverlay(), strings.Fields(inliningFlags)...)...)
	if err != nil {
		return nil, err
	}
	runtime, err := os.ReadFile(filepath.Join(tools.root, "lib", "wasm", runtimeFile))
	if err != nil {
		return nil, fmt.Errorf("the Go toolchain lacks a file that a web release needs: %w", err)
	}
	b.Progress("Compressing the player")
	var zipped bytes.Buffer
	compressor, _ := gzip.NewWriterLevel(&zipped, 7) // above this, it takes much longer for next to nothing
	_, err = compressor.Write(player)
	if err := errors.Join(err, compressor.Close()); err != nil {
		return nil, err
	}
	files := []file{
		copiedFile(attach.GameFile, b.gameZip()), dataFile(playerFile, zipped.Bytes()), dataFile(runtimeFile, runtime), dataFile(loaderFile, loader),
	}
	page, err := b.page(files)
	return append(files, b.notices(), dataFile(pageFile, page)), err
}

func (b *builder) page(files []file) ([]byte, error) {
	icon, err := b.icon(64)
	if err != nil {
		return nil, err
	}
	data := struct {
		Title, Language string
		Icon            template.URL
		Files           map[string]download
	}{
		Title: b.game.Settings.Title, Language: strings.ReplaceAll(b.game.Settings.Language, "_", "-"),
		Icon: template.URL("data:image/png;base64," + base64.StdEncoding.EncodeToString(icon)), Files: map[string]download{},
	}
	for _, f := range files {
		if data.Files[f.name], err = downloadOf(f); err != nil {
			return nil, err
		}
	}
	var page bytes.Buffer
	err = template.Must(template.New(pageFile).Parse(pageTemplate)).Execute(&page, data)
	return page.Bytes(), err
}
