package scenario

import (
	"fmt"
	"slices"

	"github.com/smslab/smslab/internal/inspect/trace"
	gsmmap "github.com/smslab/smslab/map"
)

// versionRule is the key map_version of a scenario: whether its lines fit every MAP version.
type versionRule bool

const anyVersion versionRule = true

// UnmarshalText reads the one value that the key has.
func (v *versionRule) UnmarshalText(text []byte) error {
	if string(text) != "any" {
		return fmt.Errorf("%.40q: the only value is any. To set an element's version, write it under lab.elements", text)
	}
	*v = anyVersion
	return nil
}

// olderErrors says which error stands for a newer one, up to which version.
var olderErrors = []struct {
	newer, older gsmmap.ErrorCode
	upTo         gsmmap.Version
}{
	{gsmmap.AbsentSubscriberSM, gsmmap.AbsentSubscriber, gsmmap.V2},
	{gsmmap.IllegalEquipment, gsmmap.IllegalSubscriber, gsmmap.V1},
	{gsmmap.SubscriberBusyForMTSMS, gsmmap.SystemFailure, gsmmap.V1},
	{gsmmap.DataMissing, gsmmap.UnexpectedDataValue, gsmmap.V1},
}

// asNamedBy returns the message at an index. Where any version will do, an older
// operation and error get the newer names by which p asks for them.
func (r *Runner) asNamedBy(p *pattern, i int) *trace.Message {
	m := &r.messages[i]
	version := gsmmap.Version(m.Version)
	if r.versions != anyVersion || version == 0 || version >= gsmmap.V3 {
		return m
	}
	renamed := *m
	op, known := gsmmap.OperationByName(p.operation)
	if known && op.Family == m.Transaction.Family && op.In(version) != nil && op.In(version).Name == m.Operation {
		renamed.Operation = op.Name
	}
	for _, e := range olderErrors {
		if version <= e.upTo && m.Error == e.older.String() && slices.Contains(p.causes, e.newer.String()) {
			renamed.Error = e.newer.String()
		}
	}
	return &renamed
}

// onlyNegotiates tells whether a message only served to agree on a version, where any will do.
func (r *Runner) onlyNegotiates(i int) bool {
	return r.versions == anyVersion && r.dialogues.Refused[i]
}
