package render

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"os/exec"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/internal/picture"
	"github.com/yonder-engine/yonder/internal/testenv"
)

// The painter's tests compare every map; these cover what Shot adds.
const shotMaps = "../assets/tiled/testdata/own"

// A process can take one shot, so the tests start this program again for each.
func init() {
	request := os.Getenv("YONDER_TEST_SHOT")
	if request == "" {
		return
	}
	var folder, name string
	rect := new(image.Rectangle)
	if _, err := fmt.Sscan(request, &folder, &name, &rect.Min.X, &rect.Min.Y, &rect.Max.X, &rect.Max.Y); err != nil {
		rect = nil
	}
	img, err := Shot(os.DirFS(folder), name, rect)
	if err == nil {
		err = png.Encode(os.Stdout, img)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	os.Exit(0)
}

func shotApart(t *testing.T, request string) (img image.Image, complaint string) {
	testenv.Display(t)
	var stderr bytes.Buffer
	command := exec.CommandContext(t.Context(), os.Args[0])
	command.Env, command.Stderr = append(os.Environ(), "YONDER_TEST_SHOT="+request), &stderr
	output, err := command.Output()
	if err != nil {
		return nil, stderr.String()
	}
	img, err = png.Decode(bytes.NewReader(output))
	require.NoError(t, err)
	return img, ""
}

func TestShot(t *testing.T) {
	want, err := picture.Decode(os.DirFS(shotMaps), "flip-flags.expected.png")
	require.NoError(t, err)
	for rect, area := range map[string]image.Rectangle{"": want.Rect, " -3 5 40 30": image.Rect(-3, 5, 40, 30)} {
		got, complaint := shotApart(t, shotMaps+" flip-flags.tmx"+rect)
		require.NotNil(t, got, complaint)
		require.Equal(t, area.Size(), got.Bounds().Size())
		for y := range area.Dy() {
			for x := range area.Dx() {
				require.Equal(t, color.RGBAModel.Convert(want.At(area.Min.X+x, area.Min.Y+y)), color.RGBAModel.Convert(got.At(x, y)), "%d, %d", x, y)
			}
		}
	}
}

func TestShotNamesAMissingPicture(t *testing.T) {
	_, complaint := shotApart(t, "testdata/shot lost-picture.tmx")
	assert.Contains(t, complaint, `lost-picture.tmx:3:3: error: there is no file "lost.png"`)
}

func TestShotRefusals(t *testing.T) {
	maps := os.DirFS(shotMaps)
	_, err := Shot(maps, "groups.tmx", &image.Rectangle{})
	assert.ErrorContains(t, err, "nothing to draw")
	_, err = Shot(maps, "groups.tmx", new(image.Rect(0, 0, 20000, 20000)))
	assert.ErrorContains(t, err, "past the limit")
	if runtime.GOOS == "linux" {
		t.Setenv("DISPLAY", "")
		_, err = Shot(maps, "groups.tmx", nil)
		assert.ErrorContains(t, err, "needs a display")
	}
}
