// Package playthrough holds only tests. They play every game and walkthrough in
// the project: plainly, with saves and loads, with scenes skipped, and at random.
package playthrough
