// Package player is what a release does when it starts: it finds its game, plays it, and explains if it cannot.
package player
