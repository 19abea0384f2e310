package script_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"

	"github.com/yonder-engine/yonder/script"
)

func TestWesternTextIsReadAndOtherCodePagesAreRefused(t *testing.T) {
	for _, text := range []string{"«\u00a0Été…\u00a0»", "# ————————\n„Größe“", "«\u00a0café\u00a0»", "ação", "“¡¿Él?!”", "a\u00a0b"} {
		data, err := charmap.Windows1252.NewEncoder().Bytes([]byte(text))
		require.NoError(t, err)
		decoded, err := script.Decode(data)
		require.NoError(t, err)
		assert.Equal(t, text, decoded)
	}
	for text, codePage := range map[string]encoding.Encoding{
		"Привет, как дела?": charmap.Windows1251, "Καλημέρα": charmap.Windows1253,
		"こんにちは、元気ですか": japanese.ShiftJIS, "你好，朋友": simplifiedchinese.GBK, "안녕하세요": korean.EUCKR,
	} {
		data, err := codePage.NewEncoder().Bytes([]byte(":look\nsay player \"" + text + "\""))
		require.NoError(t, err)
		_, err = script.Decode(data)
		assert.ErrorContains(t, err, "line 2", text)
		assert.ErrorContains(t, err, "as UTF-8", text)
	}
}
