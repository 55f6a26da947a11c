package lab

import "reflect"

// Clone returns a deep copy.
func (c *Config) Clone() *Config {
	clone := new(Config)
	deepCopy(reflect.ValueOf(clone).Elem(), reflect.ValueOf(c).Elem())
	return clone
}

// deepCopy goes by reflection, so that no key of any role can be forgotten. Unexported
// fields are copied as they are: they hold values, such as digits.
func deepCopy(to, from reflect.Value) {
	to.Set(from)
	switch kind := from.Kind(); {
	case kind == reflect.Struct:
		for i := range from.NumField() {
			if to.Field(i).CanSet() {
				deepCopy(to.Field(i), from.Field(i))
			}
		}
	case kind != reflect.Pointer && kind != reflect.Interface && kind != reflect.Slice && kind != reflect.Map, from.IsNil():
	case kind == reflect.Pointer:
		to.Set(copyOf(from.Elem()).Addr())
	case kind == reflect.Interface:
		to.Set(copyOf(from.Elem()))
	case kind == reflect.Slice:
		to.Set(reflect.MakeSlice(from.Type(), from.Len(), from.Len()))
		for i := range from.Len() {
			deepCopy(to.Index(i), from.Index(i))
		}
	default:
		to.Set(reflect.MakeMapWithSize(from.Type(), from.Len()))
		for key, value := range from.Seq2() {
			to.SetMapIndex(key, copyOf(value))
		}
	}
}

func copyOf(v reflect.Value) reflect.Value {
	c := reflect.New(v.Type()).Elem()
	deepCopy(c, v)
	return c
}
