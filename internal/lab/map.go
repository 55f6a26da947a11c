package lab

// MAPSettings are the keys of an element that say how it speaks MAP.
type MAPSettings struct{}

func (MAPSettings) check(*Config, *Element) (key string, err error) { return "", nil }
