//go:build !js && !windows

package player

func alert(string) {}
