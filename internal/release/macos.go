package release

import (
	"debug/macho"
	"encoding/binary"
	"fmt"
	"html"
	"path"
	"strings"

	"github.com/yonder-engine/yonder/internal/attach"
)

const resourcesFolder = "Contents/Resources"

const infoPlist = `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">
<plist version="1.0">
<dict>
	<key>CFBundleName</key><string>%[1]s</string>
	<key>CFBundleDisplayName</key><string>%[1]s</string>
	<key>CFBundleIdentifier</key><string>yonder.game.%[2]s</string>
	<key>CFBundleExecutable</key><string>%[2]s</string>
	<key>CFBundleIconFile</key><string>icon</string>
	<key>CFBundlePackageType</key><string>APPL</string>
	<key>CFBundleInfoDictionaryVersion</key><string>6.0</string>
	<key>CFBundleShortVersionString</key><string>1.0</string>
	<key>CFBundleVersion</key><string>1</string>
	<key>LSApplicationCategoryType</key><string>public.app-category.adventure-games</string>
	<key>LSMinimumSystemVersion</key><string>12.0</string>
	<key>NSHighResolutionCapable</key><true/>
</dict>
</plist>
`

// bundle keeps the game beside the player, not in it: Apple's processors run only
// signed code, and attaching anything would void the signature that Go's linker gives it.
func (b *builder) bundle(player []byte) ([]file, error) {
	app, id := b.programName(), bundleID(b.game.Settings.ID)
	program := dataFile(path.Join(app, "Contents/MacOS", id), player)
	program.executable = true
	title := strings.Map(func(r rune) rune { return max(r, ' ') }, b.game.Settings.Title) // XML has no control characters
	notices := b.notices()
	notices.name = path.Join(app, resourcesFolder, notices.name)
	files := []file{
		dataFile(path.Join(app, "Contents/Info.plist"), fmt.Appendf(nil, infoPlist, html.EscapeString(title), id)),
		program, notices, copiedFile(path.Join(app, resourcesFolder, attach.GameFile), b.gameZip()),
	}
	icon, err := b.icon(512)
	if icon != nil {
		files = append(files, dataFile(path.Join(app, resourcesFolder, "icon.icns"), chunk("icns", chunk("ic09", icon))))
	}
	return files, err
}

// chunk is the one structure of an .icns file. The kind ic09 is a PNG of 512 pixels.
func chunk(kind string, data []byte) []byte {
	return append(binary.BigEndian.AppendUint32([]byte(kind), uint32(8+len(data))), data...)
}

// bundleID spells a game's id in ASCII, as an identifier must be.
func bundleID(id string) string {
	var ascii strings.Builder
	for _, r := range id {
		if r < 0x80 {
			ascii.WriteRune(r)
		} else {
			fmt.Fprintf(&ascii, "%x", r)
		}
	}
	return ascii.String()[:min(ascii.Len(), 100)]
}

// universal joins programs for different processors into one file. Each keeps its own signature.
func universal(programs [][]byte) []byte {
	const alignBits = 14
	header := []uint32{macho.MagicFat, uint32(len(programs))}
	joined := make([]byte, 1<<alignBits)
	for _, program := range programs {
		joined = append(joined, make([]byte, -len(joined)&(1<<alignBits-1))...)
		cpu, subtype := binary.LittleEndian.Uint32(program[4:]), binary.LittleEndian.Uint32(program[8:])
		header = append(header, cpu, subtype, uint32(len(joined)), uint32(len(program)), alignBits)
		joined = append(joined, program...)
	}
	for i, word := range header {
		binary.BigEndian.PutUint32(joined[4*i:], word)
	}
	return joined
}
