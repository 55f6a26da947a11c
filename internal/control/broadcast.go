package control

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network/cellbroadcast"
	"github.com/smslab/smslab/internal/proto/cbsp"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/sms/alphabet"
	"github.com/smslab/smslab/sms/cbs"
)

// BroadcastAction is what a broadcast entity asks of a CBC.
type BroadcastAction string

// The actions.
const (
	BroadcastWrite   BroadcastAction = "write"
	BroadcastReplace BroadcastAction = "replace"
	BroadcastKill    BroadcastAction = "kill"
	BroadcastStatus  BroadcastAction = "status"
	BroadcastLoad    BroadcastAction = "load"
	BroadcastReset   BroadcastAction = "reset"
)

// UnmarshalText refuses an action that does not exist.
func (a *BroadcastAction) UnmarshalText(text []byte) error {
	actions := []string{"write", "replace", "kill", "status", "load", "reset"}
	*a = BroadcastAction(text)
	if !slices.Contains(actions, string(text)) {
		return suggest.Unknown("action", string(text), actions)
	}
	return nil
}

// BroadcastRequest is the body of POST /v1/broadcasts. What a replace leaves out stays as it was.
type BroadcastRequest struct {
	Action BroadcastAction `json:"action,omitzero"` // by default write
	CBC    string          `json:"cbc,omitzero"`    // by default the first
	ID     *uint16         `json:"id,omitzero"`
	Code   *uint16         `json:"code,omitzero"`
	Update *uint8          `json:"update,omitzero"`
	Scope  *cbs.Scope      `json:"scope,omitzero"`

	Text     *string   `json:"text,omitzero"`
	Data     field.Hex `json:"data,omitzero"`
	DCS      *uint8    `json:"dcs,omitzero"`
	Language string    `json:"language,omitzero"`

	Area     []string       `json:"area,omitzero"` // names of areas, BSCs and cells; by default all
	Period   *lab.Duration  `json:"period,omitzero"`
	Count    *uint16        `json:"count,omitzero"`
	Category *cbsp.Category `json:"category,omitzero"`
	Channel  *cbsp.Channel  `json:"channel,omitzero"`
	Expires  *lab.Duration  `json:"expires,omitzero"` // from now; 0 is never
}

// Writes tells whether r makes a new message.
func (r *BroadcastRequest) Writes() bool { return r.Action == "" || r.Action == BroadcastWrite }

// Check returns what is wrong with r in a lab, and the key to blame.
func (r *BroadcastRequest) Check(cfg *lab.Config) (key string, err error) {
	name, err := ChooseCBC(cfg, r.CBC)
	if err != nil {
		return "cbc", err
	}
	if key, err := r.checkKeys(); err != nil {
		return key, err
	}
	longest := cbsp.MaxPeriod.Duration().Truncate(time.Second)
	switch cells, err := cfg.CellsIn(name, r.Area); {
	case err != nil:
		return "area", err
	case len(cells) == 0:
		return "area", fmt.Errorf("%s has no cells: add a bsc to the lab, like `bsc: {role: bsc}`", name)
	case r.Area != nil && len(r.Area) == 0:
		return "area", errors.New("it is empty: name areas, BSCs or cells, or leave it out for all")
	case r.Code != nil && *r.Code > cbs.MaxCode:
		return "code", fmt.Errorf("a message code is from 0 to %d", cbs.MaxCode)
	case r.Update != nil && *r.Update > 15:
		return "update", errors.New("an update number is from 0 to 15")
	case r.Period != nil && (*r.Period == 0 || time.Duration(*r.Period) > cbsp.MaxPeriod.Duration()):
		return "period", fmt.Errorf("write from %v to %v", cbsp.PeriodUnit, longest)
	case r.Text != nil && r.Data != nil:
		return "data", errors.New("give text or data, not both")
	case r.Text == nil && r.Data == nil:
		if r.Writes() || r.DCS != nil || r.Language != "" {
			return "text", errors.New("it is missing: give text, or data in hex")
		}
		return "", nil
	}
	_, _, err = r.Content()
	if r.Text == nil {
		return "data", err
	}
	return "text", err
}

// checkKeys refuses the keys that the action would ignore.
func (r *BroadcastRequest) checkKeys() (key string, err error) {
	for _, k := range []struct {
		key     string
		set     bool
		actions string // besides write
	}{
		{"id", r.ID != nil, "replace kill status"}, {"code", r.Code != nil, "replace kill status"},
		{"area", r.Area != nil, "replace load reset"}, {"channel", r.Channel != nil, "load"}, {"scope", r.Scope != nil, ""},
		{"update", r.Update != nil, "replace"}, {"text", r.Text != nil, "replace"}, {"data", r.Data != nil, "replace"},
		{"dcs", r.DCS != nil, "replace"}, {"language", r.Language != "", "replace"}, {"period", r.Period != nil, "replace"},
		{"count", r.Count != nil, "replace"}, {"category", r.Category != nil, "replace"}, {"expires", r.Expires != nil, "replace"},
	} {
		if k.set && !r.Writes() && !slices.Contains(strings.Fields(k.actions), string(r.Action)) {
			return k.key, fmt.Errorf("%s does not take it: leave it out", r.Action)
		}
	}
	if r.ID == nil && r.Action != BroadcastLoad && r.Action != BroadcastReset {
		return "id", errors.New("it is missing: give the message identifier, like 50")
	}
	return "", nil
}

// Content codes the text or the data in pages.
func (r *BroadcastRequest) Content() (dcs cbs.DCS, pages [][]byte, err error) {
	switch {
	case r.DCS != nil:
		dcs = cbs.DCS(*r.DCS)
	case r.Text == nil:
		dcs = cbs.EightBit
	default:
		if dcs, err = cbs.ChooseDCS(*r.Text, alphabet.Auto, r.Language); err != nil {
			return 0, nil, err
		}
	}
	if r.Text == nil {
		pages, err = cbs.SplitData(r.Data)
	} else {
		pages, err = cbs.Split(*r.Text, dcs, r.Language)
	}
	return dcs, pages, err
}

// ChooseCBC names the CBC that is meant: name, or with none the first.
func ChooseCBC(cfg *lab.Config, name string) (string, error) {
	switch names := cfg.Names(lab.CBC); {
	case len(names) == 0:
		return "", errors.New("the lab has no CBC: add `cbc: {role: cbc}` and `bsc: {role: bsc}` under elements")
	case name == "":
		return names[0], nil
	case !slices.Contains(names, name):
		return "", suggest.Unknown("cbc", name, names)
	}
	return name, nil
}

// BroadcastState answers GET /v1/broadcasts. The answer to a POST has only the message or
// the cells concerned.
type BroadcastState struct {
	Messages []BroadcastMessage `json:"messages"`
	Cells    []CellState        `json:"cells"`
	// The totals count those too that the request's limit leaves out.
	MessagesTotal int `json:"messages_total"`
	CellsTotal    int `json:"cells_total"`
}

// BroadcastMessage is a message as its CBC has it.
type BroadcastMessage struct {
	ID     uint16    `json:"id"`
	Serial uint16    `json:"serial"`
	Scope  cbs.Scope `json:"scope"`
	Code   uint16    `json:"code"`
	Update uint8     `json:"update"`

	DCS   uint8     `json:"dcs"`
	Text  string    `json:"text,omitzero"`
	Data  field.Hex `json:"data,omitzero"`
	Pages int       `json:"pages"`

	Period   lab.Duration  `json:"period"`
	Count    uint16        `json:"count"`
	Category cbsp.Category `json:"category"`
	Channel  cbsp.Channel  `json:"channel"`
	Expires  time.Time     `json:"expires,omitzero"`

	State cellbroadcast.State `json:"state"`
	Cells []CellOutcome       `json:"cells"`
}

// CellOutcome is how a message fares in one cell.
type CellOutcome struct {
	Cell      string              `json:"cell"`
	State     cellbroadcast.State `json:"state"`
	Cause     cellbroadcast.Cause `json:"cause,omitzero"`
	Completed *uint16             `json:"completed,omitzero"` // from the last status query, replace or kill
}

// CellState is what a CBC has heard of a cell.
type CellState struct {
	Cell  string              `json:"cell"`
	BSC   string              `json:"bsc"`
	Up    bool                `json:"up"`
	Cause cellbroadcast.Cause `json:"cause,omitzero"`
	// Load and Background are in per cent, from the last load query.
	Load       *uint8 `json:"load,omitzero"`
	Background *uint8 `json:"background,omitzero"`
}

// Broadcast gives a CBC a request, and waits for its BSCs' answers.
func (f *Fleet) Broadcast(ctx context.Context, r BroadcastRequest) (BroadcastState, error) {
	return f.callCBC(ctx, r.CBC, http.MethodPost, "", r)
}

// StartBroadcast is Broadcast for a caller that goes on to Settle. It waits only where a BSC
// is external: one of ours may be held up by a fault until the clock is advanced.
func (f *Fleet) StartBroadcast(ctx context.Context, r BroadcastRequest) error {
	query := "?wait=0"
	if slices.ContainsFunc(f.lab.Names(lab.BSC), func(name string) bool { return f.lab.Elements[name].External }) {
		query = ""
	}
	_, err := f.callCBC(ctx, r.CBC, http.MethodPost, query, r)
	return err
}

// BroadcastState asks a CBC, or with no name the first, for its messages and cells.
func (f *Fleet) BroadcastState(ctx context.Context, name string) (BroadcastState, error) {
	return f.callCBC(ctx, name, http.MethodGet, "", nil)
}

func (f *Fleet) callCBC(ctx context.Context, name, method, query string, body any) (s BroadcastState, err error) {
	if name, err = ChooseCBC(f.lab, name); err != nil {
		return s, fmt.Errorf("cbc: %w", err)
	}
	c, err := f.Element(name)
	if err == nil {
		err = c.Call(ctx, method, "/v1/broadcasts"+query, body, &s)
	}
	return s, err
}
