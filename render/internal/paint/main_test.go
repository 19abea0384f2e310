package paint

import (
	"testing"

	"github.com/yonder-engine/yonder/render/internal/looptest"
)

func TestMain(m *testing.M) { looptest.Main(m) }
