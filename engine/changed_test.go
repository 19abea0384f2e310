package engine

import (
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/yonder-engine/yonder/assets"
)

// A field that changed or savedFields overlooks would be missing from saves and from remembered rooms.
func TestEveryFieldOfAnEntityCountsAsAChange(t *testing.T) {
	e := newEntity(assets.NewObject("door", assets.RoleItem))
	assert.False(t, e.changed())
	var try func(name string, field reflect.Value)
	try = func(name string, field reflect.Value) {
		if name == ".Object" || name == ".Previous" {
			return
		}
		before := e
		field = reflect.NewAt(field.Type(), field.Addr().UnsafePointer()).Elem() // so that an unexported one can be set
		switch field.Kind() {
		case reflect.Struct:
			for i := range field.NumField() {
				try(name+"."+field.Type().Field(i).Name, field.Field(i))
			}
			return
		case reflect.Bool:
			field.SetBool(!field.Bool())
		case reflect.String:
			field.SetString("other")
		case reflect.Slice:
			field.Set(reflect.MakeSlice(field.Type(), 1, 1))
		case reflect.Pointer:
			field.Set(reflect.New(field.Type().Elem()))
		default:
			field.Set(reflect.ValueOf(7).Convert(field.Type()))
		}
		assert.True(t, e.changed(), name)
		if name != ".ID" && name != ".Key" && name != ".Sprite" { // which follow from the saved key and costume
			assert.Len(t, changesOf(&e), 1, name)
		}
		e = before
	}
	try("", reflect.ValueOf(&e).Elem())
}
