package ber

// OctetCode narrows a local operation or error code, which in MAP and CAP is always a
// small number. It takes the results of tcap.Code.Local.
func OctetCode(n int32, local bool) (uint8, bool) {
	return uint8(n), local && n == int32(uint8(n))
}
