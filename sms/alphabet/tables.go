package alphabet

// Language is a national language identifier (TS 23.038 6.2.1.2.4).
type Language uint8

// Default selects the default alphabet, or its extension table.
const Default Language = 0

// table maps septets to characters and back. Zero marks a septet without a character.
type table struct {
	runes   [128]rune
	ascii   [128]byte // the septet plus one, so that common text needs no map
	septets map[rune]byte
}

// The tables by language. A national language is one more entry in either or both.
var (
	lockingTables = [...]*table{
		Default: fullTable("@£$¥èéùìòÇ\nØø\rÅå" + "Δ_ΦΓΛΩΠΨΣΘΞ\x00ÆæßÉ" +
			" !\"#¤%&'()*+,-./" + "0123456789:;<=>?" +
			"¡ABCDEFGHIJKLMNO" + "PQRSTUVWXYZÄÖÑÜ§" +
			"¿abcdefghijklmno" + "pqrstuvwxyzäöñüà"),
	}
	singleTables = [...]*table{
		Default: newTable([128]rune{
			0x0A: '\f', 0x14: '^', 0x28: '{', 0x29: '}', 0x2F: '\\',
			0x3C: '[', 0x3D: '~', 0x3E: ']', 0x40: '|', 0x65: '€',
		}),
	}
)

func fullTable(characters string) *table { return newTable([128]rune([]rune(characters))) }

func newTable(runes [128]rune) *table {
	t := &table{runes: runes, septets: map[rune]byte{}}
	for septet, r := range runes {
		switch {
		case r >= 128:
			t.septets[r] = byte(septet)
		case r != 0:
			t.ascii[r] = byte(septet) + 1
		}
	}
	return t
}

func (t *table) septet(r rune) (byte, bool) {
	if r < 128 {
		return t.ascii[r] - 1, t.ascii[r] != 0
	}
	septet, ok := t.septets[r]
	return septet, ok
}

// pick returns the table of l, or else the default one: a receiver ignores a
// language that it does not have (TS 23.038 6.2.1.2.5).
func pick(tables []*table, l Language) *table {
	if int(l) < len(tables) && tables[l] != nil {
		return tables[l]
	}
	return tables[Default]
}
