package lab

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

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
// a location, and releases have ignored network, which the IMSI tells.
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
