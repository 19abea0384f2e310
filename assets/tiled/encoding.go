package tiled

import (
	"bytes"
	"compress/gzip"
	"compress/zlib"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"sync"

	"github.com/klauspost/compress/zstd"
)

func holdsNoCells(data *node) bool {
	return strings.TrimSpace(data.text) == "" && data.get("tile") == nil && (data.kind != kindArray || len(data.kids) == 0)
}

// decodeGIDs returns the count gids that data holds.
func decodeGIDs(data *node, encoding, compression string, count int) (gids []uint32, err error) {
	switch {
	case data.kind == kindArray, data.kind == kindElement && encoding == "":
		gids, err = decodeNodes(data)
	case data.kind == kindGIDs, encoding == "csv":
		gids, err = decodeCSV(data.text, count)
	case encoding == "base64", encoding == "":
		gids, err = decodeBase64(data.text, compression, count)
	default:
		err = fmt.Errorf("the encoding %.40q is unknown; use csv or base64", encoding)
	}
	switch {
	case err != nil:
		return nil, err
	case len(gids) > count:
		return nil, fmt.Errorf("it holds more than the %d cells that its size calls for", count)
	case len(gids) < count:
		return nil, fmt.Errorf("it holds %d cells, but its size calls for %d", len(gids), count)
	}
	return gids, nil
}

// parseGID also takes the negative numbers of tools that write gids as signed.
func parseGID(text string) (uint32, error) {
	f, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || f != math.Trunc(f) || f < math.MinInt32 || f > math.MaxUint32 {
		return 0, fmt.Errorf("%.40q is not a tile number", strings.TrimSpace(text))
	}
	return uint32(int64(f)), nil
}

func decodeNodes(data *node) ([]uint32, error) {
	var gids []uint32
	for cell := range data.each("tile") {
		if cell.kind == kindElement {
			if cell = cell.get("gid"); cell == nil {
				gids = append(gids, 0)
				continue
			}
		}
		gid, err := parseGID(cell.text)
		if err != nil {
			return nil, err
		}
		gids = append(gids, gid)
	}
	return gids, nil
}

// decodeCSV stops once it has more than count gids.
func decodeCSV(text string, count int) ([]uint32, error) {
	gids := make([]uint32, 0, min(count, len(text)/2+1))
	for at := 0; len(gids) <= count; at++ {
		for at < len(text) && blank(text[at]) {
			at++
		}
		if at >= len(text) {
			break
		}
		start := at
		var gid uint32
		for ; at < len(text) && at-start < 9 && text[at]-'0' <= 9; at++ {
			gid = gid*10 + uint32(text[at]-'0')
		}
		if at == start || at == len(text) || text[at] != ',' {
			field, _, _ := strings.Cut(text[start:], ",")
			at = start + len(field)
			var err error
			if gid, err = parseGID(field); err != nil {
				return nil, err
			}
		}
		gids = append(gids, gid)
	}
	return gids, nil
}

func decodeBase64(text, compression string, count int) ([]uint32, error) {
	text = strings.TrimRight(strings.Join(strings.Fields(text), ""), "=")
	data, err := base64.RawStdEncoding.DecodeString(text)
	if err != nil {
		return nil, errors.New("its base64 text is damaged")
	}
	// One cell too many is enough to refuse, however much more there is.
	if data, err = unpack(data, compression, (count+1)*4); err != nil {
		return nil, err
	}
	if len(data)%4 != 0 {
		return nil, errors.New("its data ends in the middle of a cell")
	}
	gids := make([]uint32, len(data)/4)
	for i := range gids {
		gids[i] = binary.LittleEndian.Uint32(data[i*4:])
	}
	return gids, nil
}

var zstdDecoder = sync.OnceValues(func() (*zstd.Decoder, error) {
	return zstd.NewReader(nil, zstd.WithDecodeAllCapLimit(true))
})

// unpack decompresses at most limit bytes.
func unpack(packed []byte, compression string, limit int) (data []byte, err error) {
	var stream io.Reader
	switch compression {
	case "":
		return packed, nil
	case "zlib":
		stream, err = zlib.NewReader(bytes.NewReader(packed))
	case "gzip":
		stream, err = gzip.NewReader(bytes.NewReader(packed))
	case "zstd":
		var decoder *zstd.Decoder
		if decoder, err = zstdDecoder(); err == nil {
			data, err = decoder.DecodeAll(packed, make([]byte, 0, limit))
		}
	default:
		return nil, fmt.Errorf("the compression %.40q is unknown; use zlib, gzip or zstd", compression)
	}
	if err == nil && stream != nil {
		data, err = io.ReadAll(io.LimitReader(stream, int64(limit)))
	}
	if err != nil {
		return nil, fmt.Errorf("its %s data is damaged (%w)", compression, err)
	}
	return data, nil
}
