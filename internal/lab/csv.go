package lab

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/text/lazy"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/table"
	"github.com/smslab/smslab/internal/text/textfile"
	"github.com/smslab/smslab/internal/text/yamlx"
)

const (
	maxCSVSize = 512 << 20
	// maxNamed bounds the rows that keep their name, and so travel in every copy of the lab.
	maxNamed = 1000
	// maxSettings bounds the decoded settings that are kept for later rows.
	maxSettings = 4096
)

var columnAliases = map[string]string{
	"number": "msisdn", "phone": "msisdn", "phone_number": "msisdn", "mobile": "msisdn", "subscriber": "name",
}

// usersColumns are the user's own, though a subscriber has such keys. A cell cannot hold the keys of
// a location, and releases have passed over network, which the IMSI tells.
var usersColumns = []string{"location", "network"}

// listColumns are the keys of a subscriber that take a list.
var listColumns = func() map[string]bool {
	lists := map[string]bool{}
	for key, t := range yamlx.Fields(reflect.TypeFor[Subscriber]()) {
		lists[key] = t.Kind() == reflect.Slice
	}
	return lists
}()

func separatesItems(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",;[]", r) }

func columnName(name string) string {
	name = strings.Join(strings.FieldsFunc(name, func(r rune) bool { return unicode.IsSpace(r) || r == '-' }), "_")
	return cmp.Or(columnAliases[name], name)
}

// csvRow is one subscriber of a CSV file.
type csvRow struct {
	Subscriber
	name string
	line int
}

// csvPart is how much of a file to read.
type csvPart int64

const (
	wholeCSV csvPart = maxCSVSize + 1
	// headOfCSV is checked before a larger file is held, since most faults show in every row.
	headOfCSV csvPart = 2 << 20
)

// errShortHead says that the lines above the header are so long that it may come after the head.
var errShortHead = errors.New("the head has too few lines")

// readCSV calls f for each row until it fails. Besides name, msisdn and imsi, any key of
// a subscriber can be a column; other columns are the user's own.
func readCSV(path string, part csvPart, f func(*csvRow) error) error {
	rows, err := openCSV(path, part)
	if err != nil {
		return err
	}
	settings := map[string]Subscriber{} // rows repeat their settings, and decoding is slow
	var row csvRow
	for {
		cells, line, err := rows.Next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if part == headOfCSV && rows.AtEnd() { // the row may be cut short
			return nil
		}
		row = csvRow{line: line}
		err = row.read(path, rows.Header, cells, settings)
		if err == nil {
			err = f(&row)
		}
		if _, placed := errors.AsType[*yamlx.Error](err); placed {
			return err
		} else if err != nil {
			return &yamlx.Error{File: path, Line: line, Err: err}
		}
	}
}

func csvText(path string, part csvPart) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return "", err
	}
	tooLarge := fmt.Errorf("%s: it is larger than %d MiB: use ranges for so many subscribers", path, maxCSVSize>>20)
	if info.Size() > maxCSVSize {
		return "", tooLarge
	}
	data := bytes.NewBuffer(make([]byte, 0, min(info.Size(), int64(part))+bytes.MinRead))
	_, err = data.ReadFrom(io.LimitReader(file, int64(part)))
	switch {
	case err != nil:
		return "", err
	case data.Len() > maxCSVSize:
		return "", tooLarge
	case bytes.HasPrefix(data.Bytes(), []byte("PK\x03\x04")):
		return "", fmt.Errorf("%s: this is a workbook: save it as CSV", path)
	}
	decode := textfile.Decode
	if part == headOfCSV {
		decode = textfile.DecodeHead
	}
	text, err := decode(data.Bytes())
	if err != nil {
		return "", fmt.Errorf("%s: %w", path, err)
	}
	return text, nil
}

func openCSV(path string, part csvPart) (*table.Reader, error) {
	text, err := csvText(path, part)
	if err != nil {
		return nil, err
	}
	if part == headOfCSV && strings.Count(text, "\n") < table.MaxPreamble {
		return nil, errShortHead
	}
	rows, err := table.New(path, text, columnName, "msisdn", "imsi")
	if err != nil {
		return nil, fmt.Errorf("%s:1: %w: begin with a line that names the columns, like name,msisdn,imsi", path, err)
	}
	keys := slices.DeleteFunc(append(yamlx.Keys[Subscriber](), "name"), func(key string) bool { return slices.Contains(usersColumns, key) })
	for i, column := range rows.Header {
		_, alike := suggest.Nearest(column, keys)
		switch known := slices.Contains(keys, column); {
		case known && slices.Index(rows.Header, column) < i:
			return nil, fmt.Errorf("%s:%d: two columns are called %s: rename one", path, rows.HeaderLine, column)
		case !known && alike && misspelt(column, keys):
			return nil, fmt.Errorf("%s:%d: %w", path, rows.HeaderLine, suggest.Unknown("column", column, keys))
		case !known:
			rows.Header[i] = ""
		}
	}
	return rows, nil
}

// misspelt tells a slip such as detachde from a column of the user's own, such as last_name.
func misspelt(column string, keys []string) bool {
	nearest, _ := suggest.Nearest(column, keys)
	return len(nearest) > 4 && max(len(column), len(nearest))-min(len(column), len(nearest)) <= 1
}

func (r *csvRow) read(path string, header, cells []string, settings map[string]Subscriber) error {
	var msisdn, imsi string
	key := make([]byte, 0, 128)
	for i, cell := range cells {
		column := header[i]
		// A name of several words is never used, so its code page does not matter.
		if err := textfile.Check(cell); err != nil && column != "" && (column != "name" || !strings.Contains(cell, " ")) {
			return fmt.Errorf("%s: %w", column, err)
		}
		switch {
		case column == "name":
			r.name = norm.NFC.String(cell) // as a keyboard types it
		case column == "msisdn":
			msisdn = cell
		case column == "imsi":
			imsi = cell
		case column != "" && cell != "":
			key = append(append(binary.AppendUvarint(key, uint64(i)), cell...), 0)
		}
	}
	if msisdn == "" && imsi == "" {
		return errors.New("the row has neither msisdn nor imsi: fill them in, or remove it if it is a total or a note")
	}
	var known bool
	r.Subscriber, known = settings[string(key)]
	if !known {
		if err := yamlx.Decode(r.settings(path, header, cells), &r.Subscriber); err != nil {
			return err
		}
		if len(settings) == maxSettings {
			clear(settings)
		}
		settings[string(key)] = r.Subscriber
	}
	return cmp.Or(r.MSISDN.read(msisdn), r.IMSI.read(imsi))
}

// settings is the row without its name and numbers, as a lab file would have it.
func (r *csvRow) settings(path string, header, cells []string) *yamlx.Node {
	scalar := func(text string) *yamlx.Node {
		return &yamlx.Node{Kind: yamlx.Scalar, File: path, Line: r.line, Text: text}
	}
	settings := &yamlx.Node{Kind: yamlx.Map, File: path, Line: r.line}
	for i, cell := range cells {
		column := header[i]
		if cell == "" || slices.Contains([]string{"", "name", "msisdn", "imsi"}, column) {
			continue
		}
		value := scalar(wholeNumber(cell))
		if listColumns[column] {
			value.Kind = yamlx.List
			for _, word := range strings.FieldsFunc(cell, separatesItems) {
				value.Items = append(value.Items, scalar(word))
			}
		}
		settings.Pairs = append(settings.Pairs, yamlx.Pair{Key: scalar(column), Value: value})
	}
	return settings
}

// amount is a count as programs write it in a column with gaps. 1.200 is not among them:
// in many countries that is 1200.
var amount = lazy.Regexp(`^\d+(\.00?|(\.\d+)?[eE]\+?0?\d)$`)

func wholeNumber(cell string) string {
	if amount().MatchString(cell) {
		if f, err := strconv.ParseFloat(cell, 64); err == nil {
			return strconv.FormatFloat(f, 'f', -1, 64)
		}
	}
	return cell
}

// AddCSV checks a file of subscribers and makes it part of the lab. Elements read it
// themselves, so only the rows with a name are kept in c.
func (c *Config) AddCSV(path string) error {
	if info, err := os.Stat(path); err == nil && (info.Size() > 4*int64(headOfCSV) || info.Mode()&os.ModeDevice != 0) {
		err := c.Clone().addCSV(path, headOfCSV)
		if err != nil && !errors.Is(err, errShortHead) {
			return err
		}
	}
	return c.addCSV(path, wholeCSV)
}

func (c *Config) addCSV(path string, part csvPart) error {
	var numbers, imsis seen
	names := map[string]int{}
	c.Subscribers = c.Clone().Subscribers
	earlier, ranges := c.numbersTaken(), c.RangeIndex()
	var unusable int
	var first string
	err := readCSV(path, part, func(r *csvRow) error {
		if _, err := c.CheckSettings(&r.Subscriber); err != nil {
			return err
		}
		if i, ok := ranges.Overlap(r.alone()); ok {
			return fmt.Errorf("range %d of the lab already has this number or IMSI: remove the row, or shorten the range", i+1)
		}
		numbers.add(r.MSISDN.Digits, r.line)
		imsis.add(r.IMSI.Digits, r.line)
		// A row says more of a subscriber than the default lab or the lab file, so it wins.
		owners := [...]string{earlier[r.MSISDN.Digits], earlier[r.IMSI.Digits]}
		name := cmp.Or(owners[:]...)
		for _, old := range owners {
			if old != "" && names[old] == 0 {
				delete(c.Subscribers, old)
			}
		}
		if why := c.unusableName(r.name, len(names)); why != "" {
			unusable++
			if unusable == 1 {
				first = fmt.Sprintf("%s:%d: the name %.40q cannot be used, as %s", path, r.line, r.name, why)
			}
		} else if r.name != "" {
			name = r.name
			if names[name] != 0 {
				return fmt.Errorf("duplicate subscriber: line %d already has the name %q", names[name], name)
			}
		}
		if name != "" && names[name] == 0 {
			names[name], c.Subscribers[name] = r.line, new(r.Subscriber)
		}
		return nil
	})
	if err == nil && len(numbers) == 0 && part == wholeCSV {
		err = fmt.Errorf("%s: there is no row under the header", path)
	}
	if err = cmp.Or(err, numbers.duplicate(path, "number"), imsis.duplicate(path, "IMSI")); err != nil {
		return err
	}
	if unusable > 0 {
		c.notice = fmt.Sprintf("%s. Such rows (%d in all) are still subscribers: refer to them by number", first, unusable)
	}
	c.csvRows = new(csvRows)
	c.SubscribersCSV, err = filepath.Abs(path)
	return err
}

// unusableName tells why a row cannot keep its name, if it cannot.
func (c *Config) unusableName(name string, kept int) (why string) {
	switch {
	case name == "":
	case !ValidName(name):
		return badName
	case c.Elements[name] != nil:
		return "an element has it"
	case kept >= maxNamed:
		return fmt.Sprintf("only the first %d names are kept", maxNamed)
	}
	return ""
}

// Notice is what the user should know of the files that c was read from, if anything.
func (c *Config) Notice() string { return c.notice }

// numbersTaken maps the MSISDN and the IMSI of each named subscriber to their name.
func (c *Config) numbersTaken() map[bcd.Digits]string {
	taken := map[bcd.Digits]string{}
	for name, s := range c.Subscribers {
		taken[s.MSISDN.Digits], taken[s.IMSI.Digits] = name, name
	}
	return taken
}

// seen finds duplicates among millions of numbers in 16 octets each.
type seen []sighting

type sighting struct {
	value        uint64
	digits, line int32
}

func (s *seen) add(d bcd.Digits, line int) {
	value, _ := d.Uint()
	*s = append(*s, sighting{value, int32(d.Len()), int32(line)})
}

func (s seen) duplicate(path, what string) error {
	slices.SortFunc(s, func(a, b sighting) int {
		if a.value != b.value {
			return cmp.Compare(a.value, b.value)
		}
		return cmp.Or(cmp.Compare(a.digits, b.digits), cmp.Compare(a.line, b.line))
	})
	for i := 1; i < len(s); i++ {
		if a, b := s[i-1], s[i]; a.value == b.value && a.digits == b.digits {
			return fmt.Errorf("%s:%d: duplicate subscriber: line %d already has the %s %s; remove one of them", path, b.line, a.line, what, bcd.FromUint(a.value, int(a.digits)))
		}
	}
	return nil
}
