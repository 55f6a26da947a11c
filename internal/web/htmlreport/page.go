// Package htmlreport writes the outcome of a run, a load or a decoding as one page that
// needs nothing else. The page holds data and a script; users' text is never markup.
package htmlreport

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"time"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/scenario/report"
	"github.com/smslab/smslab/internal/version"
	"github.com/smslab/smslab/internal/web/assets"
)

//go:embed static
var static embed.FS

// page is what the script reads.
type page struct {
	Command    string      `json:"command"`
	Headline   string      `json:"headline"`
	Failed     bool        `json:"failed"`
	Subject    string      `json:"subject,omitzero"`
	Version    string      `json:"version"`
	Written    time.Time   `json:"written"`
	Error      string      `json:"error,omitzero"` // why the command stopped
	Notes      []string    `json:"notes,omitzero"`
	Lanes      []string    `json:"lanes"`
	Sections   []section   `json:"sections,omitzero"`
	Features   []feature   `json:"features,omitzero"`
	Clauses    []byte      `json:"clauses,omitzero"`  // a list of clause, as gzipped JSON
	Unjudged   bool        `json:"unjudged,omitzero"` // some verdict is an error
	Load       *loadResult `json:"load,omitzero"`
	Operations []operation `json:"operations,omitzero"`
}

// section is a scenario, a dialogue or a lone message: one line until it is opened.
type section struct {
	ID      string        `json:"id"` // for links
	Name    string        `json:"name"`
	Verdict report.Status `json:"verdict"`
	Remark  string        `json:"remark,omitzero"`
	Aside   string        `json:"aside,omitzero"`
	Facts   []string      `json:"facts,omitzero"`
	Tags    []string      `json:"tags,omitzero"`
	Words   string        `json:"words,omitzero"` // more for the filter to find
	Body    []byte        `json:"body,omitzero"`  // a body, as gzipped JSON, which only opening unpacks
}

type body struct {
	Messages   []assets.Message  `json:"messages,omitzero"`
	Roles      map[string]string `json:"roles,omitzero"`    // by the name of a lane
	Networks   map[string]string `json:"networks,omitzero"` // by the name of an element
	Detail     *assets.Message   `json:"detail,omitzero"`   // of a message that is in no dialogue
	Notes      []string          `json:"notes,omitzero"`
	Failure    *failure          `json:"failure,omitzero"`
	Crossings  []crossing        `json:"crossings,omitzero"`
	Violations []string          `json:"violations,omitzero"`
	Replay     string            `json:"replay,omitzero"`
	Steps      []step            `json:"steps,omitzero"`
	Source     *source           `json:"source,omitzero"`
	Titles     map[string]string `json:"titles,omitzero"` // the roles that a capture's addresses seem to play
}

// packer compresses bodies with one writer, which is costly to make.
type packer struct{ zip *gzip.Writer }

func (p *packer) pack(content any) []byte {
	var packed bytes.Buffer
	if p.zip == nil {
		p.zip = gzip.NewWriter(nil)
	}
	p.zip.Reset(&packed)
	_ = json.NewEncoder(p.zip).Encode(content) // strings and finite numbers, into memory
	_ = p.zip.Close()
	return packed.Bytes()
}

// escapeLines is field.Escape for a text whose line breaks are ours.
func escapeLines(text string) string {
	return strings.Join(escapeAll(strings.Split(strings.TrimSpace(text), "\n")), "\n")
}

func escapeAll(texts []string) (escaped []string) {
	for _, text := range texts {
		escaped = append(escaped, field.Escape(text))
	}
	return escaped
}

// write makes the page. stopped, if not nil, is why the command ended early.
func (p *page) write(w io.Writer, stopped error) error {
	p.Version, p.Written, p.Lanes = version.String(), time.Now(), assets.Lanes()
	if stopped != nil {
		p.Failed, p.Error = true, escapeLines(stopped.Error())
	}
	data, err := json.Marshal(p) // which writes < as \u003c, so that nothing can end the element
	if err != nil {
		return err
	}
	style := join(assets.Files, "style.css", "ladder.css") + join(static, "static/report.css")
	script := join(assets.Files, "ladder.js") + join(static, "static/chart.js", "static/load.js", "static/sections.js", "static/source.js",
		"static/operations.js", "static/clauses.js", "static/main.js")
	_, err = fmt.Fprintf(w, `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src '%s'; script-src '%s'; img-src data:; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>smslab %s</title>
<link rel="icon" href="data:,">
<style>%s</style>
<body>
<noscript>This report needs JavaScript.</noscript>
<script id="data" type="application/json">%s</script>
<script>%s</script>
</html>
`, digest(style), digest(script), p.Command, style, data, script)
	return err
}

// join has line ends as a browser reads them, whatever a checkout made of them, or no digest would fit.
func join(files fs.FS, names ...string) (all string) {
	for _, name := range names {
		text, err := fs.ReadFile(files, name)
		if err != nil {
			panic(err) // it is embedded
		}
		all += strings.ReplaceAll(string(text), "\r\n", "\n")
	}
	return all
}

func digest(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "sha256-" + base64.StdEncoding.EncodeToString(sum[:])
}
