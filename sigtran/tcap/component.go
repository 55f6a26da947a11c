package tcap

import (
	"math"

	"github.com/smslab/smslab/internal/codec/ber"
)

const (
	tagComponent = ber.Context | ber.Constructed
	tagLinkedID  = ber.Context     // number 0
	tagNoLink    = ber.Context | 1 // X.880's "absent" alternative of linkedId
)

// Component is one request or reply of a remote operation (Q.773 3.1).
type Component struct {
	Type     ComponentType `json:"type"`
	InvokeID InvokeID      `json:"invokeID"`
	// NotDerivable is set in a Reject that has no invoke id.
	NotDerivable bool      `json:"not-derivable,omitzero"`
	LinkedID     *InvokeID `json:"linkedID,omitzero"`
	// Code is the operation of an Invoke or of a result (where it is optional), or
	// the error of a ReturnError.
	Code    Code    `json:"code,omitzero"`
	Problem Problem `json:"problem,omitzero"`
	// Local marks a Reject that this side's provider indicates in place of a
	// component that it could not accept (TC-L-REJECT). It is not encoded.
	Local bool `json:"local,omitzero"`
	// Parameter is one whole BER value, with its tag and length.
	Parameter []byte `json:"parameter,omitzero"`
}

// read fills a zero c from the current value. After an error, NotDerivable tells
// whether the invoke id was reached.
func (c *Component) read(outer *ber.Reader) error {
	c.NotDerivable = true
	switch t := ComponentType(min(outer.Tag()^tagComponent, math.MaxUint8)); t {
	case Invoke, ReturnResultLast, ReturnError, Reject, ReturnResultNotLast:
		c.Type = t
	default:
		return mismatch(outer, "component")
	}
	r := outer.Enter()
	r.Next()
	if c.Type != Reject || r.Tag() != ber.Null || r.Null() != nil {
		id, err := readInt(&r, ber.Integer, "invokeID", math.MinInt8, math.MaxInt8)
		if err != nil {
			return err
		}
		c.InvokeID, c.NotDerivable = InvokeID(id), false
	}
	r.Next()
	switch c.Type {
	case Invoke:
		return c.readInvoke(&r)
	case ReturnError:
		return c.readCoded(&r, "errorCode")
	case Reject:
		return c.readProblem(&r)
	case ReturnResultLast, ReturnResultNotLast:
	}
	if r.Tag() != ber.Sequence {
		return atEnd(&r, "result")
	}
	result := r.Enter()
	result.Next()
	if err := c.readCoded(&result, "opCode"); err != nil {
		return err
	}
	return last(&r, "result")
}

func (c *Component) readInvoke(r *ber.Reader) error {
	switch r.Tag() {
	case tagLinkedID:
		id, err := readInt(r, tagLinkedID, "linkedID", math.MinInt8, math.MaxInt8)
		if err != nil {
			return err
		}
		c.LinkedID = new(InvokeID(id))
		r.Next()
	case tagNoLink:
		if err := r.Null(); err != nil {
			return errorAt(r, "linkedID", err)
		}
		r.Next()
	}
	return c.readCoded(r, "opCode")
}

func (c *Component) readCoded(r *ber.Reader, field string) error {
	if err := c.Code.read(r, field); err != nil || !r.More() {
		return err
	}
	if !r.Next() {
		return mismatch(r, "parameter")
	}
	c.Parameter = r.Raw()
	return last(r, "parameter")
}

func (c *Component) readProblem(r *ber.Reader) error {
	kind := r.Tag() ^ ber.Context
	if kind > 3 {
		return mismatch(r, "problem")
	}
	if err := readEnum(&c.Problem, Problem(kind+1)*group, r, r.Tag(), "problem"); err != nil {
		return err
	}
	return last(r, "problem")
}

func (c *Component) check() error {
	switch c.Type {
	case Reject:
		if c.Problem < generalProblem || c.Problem >= returnErrorProblem+group {
			return invalid("problem", "a reject needs one")
		}
		return nil
	case Invoke, ReturnError:
		if c.Code.IsZero() {
			return invalid("code", "an invoke or an error needs one")
		}
	case ReturnResultLast, ReturnResultNotLast:
		if c.Code.IsZero() && len(c.Parameter) > 0 {
			return invalid("code", "a result with a parameter needs its operation's")
		}
	default:
		return invalid("component", "unknown type "+c.Type.String())
	}
	if c.NotDerivable {
		return invalid("invokeID", "only a reject may lack one")
	}
	return nil
}

// append leaves Parameter unchecked, so that a test can send a peer a bad one.
func (c *Component) append(dst []byte) ([]byte, error) {
	if err := c.check(); err != nil {
		return dst, err
	}
	dst, whole := ber.Open(dst, tagComponent|ber.Tag(c.Type))
	if c.NotDerivable {
		dst = ber.AppendNull(dst, ber.Null)
	} else {
		dst = append(dst, byte(ber.Integer), 1, byte(c.InvokeID))
	}
	switch {
	case c.Type == Reject:
		dst = appendEnum(dst, ber.Context|ber.Tag(c.Problem.Of()), c.Problem)
	case c.Type == Invoke || c.Type == ReturnError:
		if c.Type == Invoke && c.LinkedID != nil {
			dst = append(dst, byte(tagLinkedID), 1, byte(*c.LinkedID))
		}
		dst = append(c.Code.append(dst), c.Parameter...)
	case !c.Code.IsZero():
		var result ber.Mark
		dst, result = ber.Open(dst, ber.Sequence)
		dst = ber.Close(append(c.Code.append(dst), c.Parameter...), result)
	}
	return ber.Close(dst, whole), nil
}
