package assets

import "sync"

// cache makes each value once, even when several goroutines ask at the same time.
type cache[K comparable, V any] struct {
	mu      sync.RWMutex
	entries map[K]*cached[V]
}

type cached[V any] struct {
	once  sync.Once
	value V
	err   error
}

func (c *cache[K, V]) get(key K, load func() (V, error)) (V, error) {
	c.mu.RLock()
	entry := c.entries[key]
	c.mu.RUnlock()
	if entry == nil {
		entry = c.add(key)
	}
	entry.once.Do(func() { entry.value, entry.err = load() })
	return entry.value, entry.err
}

func (c *cache[K, V]) add(key K) *cached[V] {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.entries == nil {
		c.entries = map[K]*cached[V]{}
	}
	if c.entries[key] == nil {
		c.entries[key] = &cached[V]{}
	}
	return c.entries[key]
}
