package ber

// Int reads the current value as an INTEGER or ENUMERATED.
func (r *Reader) Int() (int64, error) {
	b := r.buf[r.from:r.to]
	switch {
	case r.tag.IsConstructed():
		return 0, ErrForm
	case len(b) == 0:
		return 0, ErrValue
	case len(b) > 8:
		return 0, ErrRange
	}
	v := int64(int8(b[0]))
	for _, c := range b[1:] {
		v = v<<8 | int64(c)
	}
	return v, nil
}

// Bool reads the current value as a BOOLEAN.
func (r *Reader) Bool() (bool, error) {
	switch {
	case r.tag.IsConstructed():
		return false, ErrForm
	case r.to-r.from != 1:
		return false, ErrValue
	}
	return r.buf[r.from] != 0, nil
}

// Null checks that the current value is a NULL.
func (r *Reader) Null() error {
	switch {
	case r.tag.IsConstructed():
		return ErrForm
	case r.to != r.from:
		return ErrValue
	}
	return nil
}

// Octets reads the current value as an OCTET STRING in either form. Only a
// constructed string of several segments allocates.
func (r *Reader) Octets() ([]byte, error) {
	if r.tag&Constructed == 0 {
		return r.buf[r.from:r.to:r.to], nil
	}
	return r.joinOctets(nil)
}

func (r *Reader) joinOctets(dst []byte) (_ []byte, err error) {
	in := r.Enter()
	for in.Next() {
		switch in.tag {
		case OctetString:
			dst = join(dst, in.Bytes())
		case OctetString | Constructed:
			if dst, err = in.joinOctets(dst); err != nil {
				return nil, err
			}
		default:
			return nil, ErrValue
		}
	}
	return dst, in.err
}

// join relies on segments having no spare capacity, so append never writes to the input.
func join(dst, segment []byte) []byte {
	if len(dst) == 0 {
		return segment
	}
	return append(dst, segment...)
}

// Bits reads the current value as a BIT STRING in either form: n bits, of which
// the first is the top bit of b[0].
func (r *Reader) Bits() (b []byte, n int, err error) { return r.joinBits(nil, 0) }

func (r *Reader) joinBits(dst []byte, n int) (_ []byte, _ int, err error) {
	if !r.tag.IsConstructed() {
		b := r.Bytes()
		// Only the last segment may have unused bits (X.690 8.6.4).
		if len(b) == 0 || b[0] > 7 || len(b) == 1 && b[0] != 0 || n%8 != 0 {
			return nil, 0, ErrValue
		}
		return join(dst, b[1:]), n + 8*(len(b)-1) - int(b[0]), nil
	}
	in := r.Enter()
	for in.Next() {
		if in.tag.Primitive() != BitString {
			return nil, 0, ErrValue
		}
		if dst, n, err = in.joinBits(dst, n); err != nil {
			return nil, 0, err
		}
	}
	return dst, n, in.err
}
