package sms

import (
	"github.com/smslab/smslab/sms/alphabet"
	"github.com/smslab/smslab/sms/tpdu"
)

// Join returns the content of parts that are in order: the text of those that are
// text, and the data of the others. Parts may differ in alphabet, and an escape or
// surrogate pair that the sender cut in two is mended.
func Join(parts []tpdu.UserData) (text string, data []byte) {
	var decoded, run []byte
	for i, part := range parts {
		if !part.IsText() {
			data = append(data, part.Data()...)
			continue
		}
		run = part.AppendContent(run)
		if i+1 < len(parts) && continues(part, parts[i+1]) {
			continue
		}
		if part.DCS.Alphabet() == alphabet.UCS2 {
			decoded = alphabet.DecodeUCS2(decoded, run)
		} else {
			decoded = part.Header().Charset().Decode(decoded, run)
		}
		run = run[:0]
	}
	return string(decoded), data
}

// continues tells whether b is text that follows a directly, in the same coding.
func continues(a, b tpdu.UserData) bool {
	first, _ := a.Header().Concat()
	second, numbered := b.Header().Concat()
	return b.IsText() && a.DCS.Alphabet() == b.DCS.Alphabet() && a.Header().Charset() == b.Header().Charset() &&
		(!numbered || second.Seq == first.Seq+1)
}
