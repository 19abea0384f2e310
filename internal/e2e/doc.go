// Package e2e tests the whole way from "go install" to a player's screen.
//
// Its tests share one installed tool. With a cold build cache they compile Ebitengine
// for every target, which takes minutes; -short skips them, and -artifacts keeps their screenshots.
package e2e
