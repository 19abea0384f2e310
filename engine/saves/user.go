//go:build !js

package saves

// UserStorage returns where a game's saves belong on this platform: [UserFolder], or in a browser its local storage.
func UserStorage(gameID string) (Storage, error) { return UserFolder(gameID) }
