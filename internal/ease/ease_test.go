package ease

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestEveryCurveRunsFromZeroToOneWithoutAJump(t *testing.T) {
	shapes := map[float64]string{}
	for _, name := range Names() {
		previous := InOut(name, 0)
		assert.Zero(t, previous, name)
		for i := 1; i <= 2000; i++ {
			at := InOut(name, float64(i)/2000)
			assert.Less(t, math.Abs(at-previous), 0.03, "%s at step %d", name, i)
			previous = at
		}
		assert.Equal(t, 1.0, previous, name)
		assert.NotContains(t, shapes, InOut(name, 0.3), "%s is another curve over again", name)
		shapes[InOut(name, 0.3)] = name
	}
}
