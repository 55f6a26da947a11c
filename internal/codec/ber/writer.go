package ber

import "math/bits"

// AppendTag appends the identifier octets of t.
func AppendTag(dst []byte, t Tag) []byte {
	dst = append(dst, byte(t))
	if t&highNumber == highNumber {
		dst = AppendBase128(dst, uint64(t>>8))
	}
	return dst
}

// AppendBase128 appends v as a high tag number or a subidentifier is written.
func AppendBase128(dst []byte, v uint64) []byte {
	for shift := (bits.Len64(v) - 1) / 7 * 7; shift > 0; shift -= 7 {
		dst = append(dst, byte(v>>shift)|0x80)
	}
	return append(dst, byte(v)&0x7f)
}

// AppendHeader appends a tag and the shortest form of the length n.
func AppendHeader(dst []byte, t Tag, n int) []byte {
	if n < 0x80 && t&highNumber != highNumber {
		return append(dst, byte(t), byte(n))
	}
	return appendLength(AppendTag(dst, t), n)
}

func appendLength(dst []byte, n int) []byte {
	if n < 0x80 {
		return append(dst, byte(n))
	}
	size := (bits.Len(uint(n)) + 7) / 8
	return appendBigEndian(append(dst, 0x80|byte(size)), int64(n), size)
}

func appendBigEndian(dst []byte, v int64, size int) []byte {
	for i := size - 1; i >= 0; i-- {
		dst = append(dst, byte(v>>(8*i)))
	}
	return dst
}

// Append appends a value with the given contents.
func Append(dst []byte, t Tag, contents []byte) []byte {
	return append(AppendHeader(dst, t, len(contents)), contents...)
}

// AppendInt appends an INTEGER or ENUMERATED in the fewest octets.
func AppendInt(dst []byte, t Tag, v int64) []byte {
	size := bits.Len64(uint64(v^v>>63))/8 + 1
	return appendBigEndian(AppendHeader(dst, t, size), v, size)
}

// AppendBool appends a BOOLEAN.
func AppendBool(dst []byte, t Tag, v bool) []byte {
	if v {
		return append(AppendTag(dst, t), 1, 0xff)
	}
	return append(AppendTag(dst, t), 1, 0)
}

// AppendNull appends a NULL.
func AppendNull(dst []byte, t Tag) []byte { return append(AppendTag(dst, t), 0) }

// AppendBits appends a BIT STRING of the first n bits of b, which must hold that many.
func AppendBits(dst []byte, t Tag, b []byte, n int) []byte {
	size, unused := (n+7)/8, -n&7
	dst = append(append(AppendHeader(dst, t, size+1), byte(unused)), b[:size]...)
	dst[len(dst)-1] &= 0xff << unused
	return dst
}

// Mark is where the contents of an open value start.
type Mark int

// Open starts a value, of either form, whose length is not known yet. Append its
// contents, then Close it; the innermost open value is closed first.
func Open(dst []byte, t Tag) ([]byte, Mark) {
	dst = append(AppendTag(dst, t), 0)
	return dst, Mark(len(dst))
}

// Close ends the value opened at m, giving it the shortest length.
func Close(dst []byte, m Mark) []byte {
	if n := len(dst) - int(m); n < 0x80 {
		dst[m-1] = byte(n)
		return dst
	}
	return closeLong(dst, int(m))
}

func closeLong(dst []byte, from int) []byte {
	var buf [9]byte
	length := appendLength(buf[:0], len(dst)-from)
	dst = append(dst, length[1:]...)
	copy(dst[from-1+len(length):], dst[from:])
	copy(dst[from-1:], length)
	return dst
}

// AppendIndefinite appends the values in src with the indefinite length on every
// constructed one. What it cannot read, it copies.
func AppendIndefinite(dst, src []byte) []byte {
	return appendIndefinite(dst, NewReader(src))
}

func appendIndefinite(dst []byte, r Reader) []byte {
	for r.Next() {
		if !r.tag.IsConstructed() || r.depth >= maxDepth {
			dst = append(dst, r.Raw()...)
			continue
		}
		dst = append(appendIndefinite(append(AppendTag(dst, r.tag), 0x80), r.Enter()), 0, 0)
	}
	return append(dst, r.buf[r.next:]...)
}
