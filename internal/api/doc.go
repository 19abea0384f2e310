// Package api has no code. Its test holds the exported API to the list in testdata, from which nothing may go.
package api
