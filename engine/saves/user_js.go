package saves

import (
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"slices"
	"strings"
	"syscall/js"
	"unicode/utf8"

	"github.com/yonder-engine/yonder/internal/uitext"
)

// UserStorage returns where a game's saves belong on this platform: [UserFolder], or in a browser its local storage.
func UserStorage(gameID string) (Storage, error) {
	return localStorage("yonder/" + url.QueryEscape(gameID) + "/"), nil
}

// localStorage holds text files under keys with this prefix.
type localStorage string

// withStorage turns the browser's exceptions, which arrive as panics, into errors.
func withStorage(use func(storage js.Value)) (err error) {
	defer func() {
		switch thrown := recover().(type) {
		case nil:
		case js.Error:
			if err = fmt.Errorf("%w (%s)", uitext.ErrStorageRefused, thrown.Get("name")); thrown.Get("name").String() == "QuotaExceededError" {
				err = uitext.ErrStorageFull
			}
		default:
			panic(thrown)
		}
	}()
	// Even reading the property can throw, and Go catches only what a call throws.
	storage := js.Global().Get("Reflect").Call("get", js.Global(), "localStorage")
	if !storage.Truthy() {
		return uitext.ErrNoStorage
	}
	use(storage)
	return nil
}

func (s localStorage) Read(name string) ([]byte, error) {
	var item js.Value
	if err := withStorage(func(storage js.Value) { item = storage.Call("getItem", string(s)+name) }); err != nil {
		return nil, err
	}
	if item.IsNull() {
		return nil, fs.ErrNotExist
	}
	return []byte(item.String()), nil
}

func (s localStorage) Write(name string, data []byte) error {
	if !utf8.Valid(data) {
		return errors.New("the browser's storage holds only text")
	}
	return withStorage(func(storage js.Value) { storage.Call("setItem", string(s)+name, string(data)) })
}

func (s localStorage) List() ([]string, error) {
	var names []string
	err := withStorage(func(storage js.Value) {
		for i := range storage.Get("length").Int() {
			if name, ours := strings.CutPrefix(storage.Call("key", i).String(), string(s)); ours {
				names = append(names, name)
			}
		}
	})
	slices.Sort(names)
	return names, err
}
