package fault

import (
	"reflect"

	gsmmap "github.com/smslab/smslab/map"
)

// keep copies an argument, which is the provider's scratch and points into its read buffer.
func keep(arg gsmmap.Parameter) gsmmap.Parameter {
	detach(reflect.ValueOf(&arg).Elem())
	return arg
}

// detach replaces all that v refers to with copies.
func detach(v reflect.Value) {
	switch kind := v.Kind(); {
	case !v.CanSet() || v.IsZero():
	case kind == reflect.Interface || kind == reflect.Pointer:
		fresh := reflect.New(v.Elem().Type())
		fresh.Elem().Set(v.Elem())
		detach(fresh.Elem())
		if kind == reflect.Interface {
			fresh = fresh.Elem()
		}
		v.Set(fresh)
	case kind == reflect.Slice:
		v.Set(reflect.AppendSlice(reflect.MakeSlice(v.Type(), 0, v.Len()), v))
		for i := range v.Len() {
			detach(v.Index(i))
		}
	case kind == reflect.Struct:
		for i := range v.NumField() {
			detach(v.Field(i))
		}
	}
}
