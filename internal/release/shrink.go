package release

import (
	_ "embed"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
)

// inliningFlags turn inlining off, which takes a tenth off the web player, and then on again for the packages that run for
// every sample, pixel or instruction. They are a file so that .ci/run can build with them, and share the build cache.
//
//go:embed inlining.txt
var inliningFlags string

// pruningOverlay returns the flag that makes the web player smaller, or none if this Go does not allow it.
//
// Ebitengine fills in its shaders with text/template, which can call a method by its name. That one call makes the
// linker keep every exported method of every type. The shaders' templates call none, so it is compiled out.
func (t *toolchain) pruningOverlay() []string {
	const call = "ptr.MethodByName(fieldName)"
	original := filepath.Join(t.root, "src", "text", "template", "exec.go")
	source, err := os.ReadFile(original)
	// Go allows no overlay on a toolchain that it has downloaded into its module cache.
	if err != nil || strings.Count(string(source), call) != 1 || strings.Contains(filepath.ToSlash(t.root), "golang.org/toolchain@") {
		return nil
	}
	patched, overlay := filepath.Join(t.work, "exec.go"), filepath.Join(t.work, "overlay.json")
	list, _ := json.Marshal(map[string]map[string]string{"Replace": {original: patched}})
	if os.WriteFile(patched, []byte(strings.Replace(string(source), call, "(reflect.Value{})", 1)), 0o644) != nil || os.WriteFile(overlay, list, 0o644) != nil {
		return nil
	}
	return []string{"-overlay", overlay}
}
