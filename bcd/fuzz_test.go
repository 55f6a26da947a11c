package bcd

import "testing"

func FuzzDigits(f *testing.F) {
	f.Add([]byte{0x44, 0x77, 0xF1}, uint8(5))
	f.Add([]byte("447700900101*#abc"), uint8(40))
	f.Fuzz(func(t *testing.T, b []byte, n uint8) {
		if d, err := Unpack(b, int(n)); err == nil {
			if again, err := Unpack(d.AppendPacked(nil, 0), d.Len()); err != nil || again != d {
				t.Errorf("%v was packed and read as %v, %v", d, again, err)
			}
		}
		if d, err := UnpackFilled(b); err == nil {
			if again, err := UnpackFilled(d.AppendPacked(nil, 0xF)); err != nil || again != d {
				t.Errorf("%v was filled and read as %v, %v", d, again, err)
			}
		}
		if d, err := Parse(string(b)); err == nil {
			if again, err := Parse(d.String()); err != nil || again != d {
				t.Errorf("%v was printed and read as %v, %v", d, again, err)
			}
		}
	})
}
