module github.com/yonder-engine/yonder/bench

go 1.26.0

replace github.com/yonder-engine/yonder => ../

require (
	github.com/stretchr/testify v1.12.1
	github.com/yonder-engine/yonder v0.0.0
	github.com/yuin/gopher-lua v1.1.2
)

require (
	github.com/hajimehoshi/go-mp3 v0.3.4 // indirect
	github.com/jfreymuth/oggvorbis v1.0.5 // indirect
	github.com/jfreymuth/vorbis v1.0.2 // indirect
	github.com/klauspost/compress v1.20.5 // indirect
	github.com/pelletier/go-toml/v2 v2.4.3 // indirect
	go.yaml.in/yaml/v3 v3.0.5 // indirect
	golang.org/x/image v0.48.0 // indirect
	golang.org/x/text v0.44.0 // indirect
)
