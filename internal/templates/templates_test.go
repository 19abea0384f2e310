package templates

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/testenv"
)

func TestAnyFolderNameMakesAGameThatLoads(t *testing.T) {
	for name, title := range map[string]string{
		"my-game": "My Game", `it's_"odd" \ é`: `It's "odd" \ É`, "鍵\x1b= ID": "鍵 = ID", "--": "My Game",
	} {
		files, err := Files(assets.ControlTopDown, name)
		require.NoError(t, err)
		folder := filepath.Join(t.TempDir(), "game")
		require.NoError(t, Create(folder, assets.ControlTopDown))
		require.NoError(t, os.WriteFile(filepath.Join(folder, assets.SettingsFile), files[assets.SettingsFile], 0o644))
		game, faults := assets.Load(os.DirFS(folder))
		assert.Empty(t, faults)
		assert.Equal(t, title, game.Settings.Title)
	}
}

// classMembers reads a project file as Tiled would, and returns the properties of each class that serves a use.
func classMembers(t *testing.T, use string) map[string][]string {
	var project struct{ PropertyTypes []propertyType }
	require.NoError(t, json.Unmarshal(tiledProject(), &project))
	classes := map[string][]string{}
	for _, class := range project.PropertyTypes {
		for _, m := range class.Members {
			if slices.Contains(class.UseAs, use) {
				assert.NotContains(t, classes[class.Name], m.Name)
				classes[class.Name] = append(classes[class.Name], m.Name)
			}
		}
	}
	return classes
}

// documented lists the names in the first column of the first table under a heading of a page.
func documented(t *testing.T, page, heading string) []string {
	text, err := os.ReadFile(filepath.Join(testenv.Root(t), "docs", page))
	require.NoError(t, err)
	_, section, _ := strings.Cut(string(text), heading+"\n")
	table := regexp.MustCompile(`(?m)(^\|.*\n)+`).FindString(section)
	var names []string
	for row := range strings.Lines(table) {
		for _, name := range regexp.MustCompile("`(\\w+)`").FindAllStringSubmatch(strings.Split(row, "|")[1], -1) {
			names = append(names, name[1])
		}
	}
	require.NotEmpty(t, names, heading)
	return names
}

func TestTheTiledProjectHasEveryRoleAndDocumentedProperty(t *testing.T) {
	const mend = "internal/templates/tiled.go and docs/rooms.md must list the same"
	classes := classMembers(t, "object")
	var roles, properties []string
	for _, role := range assets.Roles() {
		roles, properties = append(roles, string(role)), append(properties, classes[string(role)]...)
		assert.NotEmpty(t, classes[string(role)], role)
	}
	assert.ElementsMatch(t, roles, documented(t, "rooms.md", "## Objects"), mend)
	assert.Subset(t, properties, documented(t, "rooms.md", "## Properties of objects"), mend)
	assert.Subset(t, classMembers(t, "map")["room"], documented(t, "rooms.md", "## Properties of maps"), mend)
}

func TestTheTiledProjectOffersNothingThatTheEngineDoesNotRead(t *testing.T) {
	var code strings.Builder
	for _, pattern := range []string{"assets/*.go", "engine/*.go"} {
		files, _ := filepath.Glob(filepath.Join(testenv.Root(t), pattern))
		for _, file := range files {
			text, err := os.ReadFile(file)
			require.NoError(t, err)
			code.Write(text)
		}
	}
	for _, class := range propertyTypes() {
		for _, m := range class.Members {
			assert.True(t, strings.Contains(code.String(), fmt.Sprintf("%q", m.Name)), "%s of %s", m.Name, class.Name)
		}
	}
}

func TestOldTiledGetsTheSameClasses(t *testing.T) {
	type named struct {
		Name string `xml:"name,attr"`
	}
	var file struct {
		Types []struct {
			named
			Properties []named `xml:"property"`
		} `xml:"objecttype"`
	}
	require.NoError(t, xml.Unmarshal(objectTypes(), &file))
	classes := map[string][]string{}
	for _, class := range file.Types {
		for _, property := range class.Properties {
			classes[class.Name] = append(classes[class.Name], property.Name)
		}
	}
	assert.Equal(t, classMembers(t, "object"), classes)
}
