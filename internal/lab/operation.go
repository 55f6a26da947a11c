package lab

import (
	"slices"

	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/text/suggest"
	gsmmap "github.com/smslab/smslab/map"
)

var (
	servedByServing = []string{"mt-ForwardSM", "forwardSM", "cancelLocation", "insertSubscriberData", "deleteSubscriberData"}
	served          = map[Role][]string{
		HLR: {
			"sendRoutingInfoForSM", "reportSM-DeliveryStatus", "readyForSM", "noteSubscriberPresent",
			"updateLocation", "updateGprsLocation", "purgeMS",
		},
		VMSC: servedByServing, SGSN: servedByServing,
		IWMSC: {"mo-ForwardSM", "forwardSM", "alertServiceCentre", "alertServiceCentreWithoutResult"},
	}
	invokedByServing = []string{"mo-ForwardSM", "forwardSM", "readyForSM", "noteSubscriberPresent", "updateLocation", "updateGprsLocation", "purgeMS"}
	invoked          = map[Role][]string{
		HLR:  {"informServiceCentre", "alertServiceCentre", "alertServiceCentreWithoutResult", "cancelLocation", "insertSubscriberData", "deleteSubscriberData"},
		VMSC: invokedByServing, SGSN: invokedByServing,
		GMSC: {"sendRoutingInfoForSM", "reportSM-DeliveryStatus", "mt-ForwardSM", "forwardSM"},
	}
)

// Serves tells whether op is one that the role is asked to perform.
func (r Role) Serves(op *gsmmap.Operation) bool { return slices.Contains(served[r], op.Name) }

// Invokes tells whether op is one that the role sends of its own accord.
func (r Role) Invokes(op *gsmmap.Operation) bool { return slices.Contains(invoked[r], op.Name) }

// SpeaksCAP tells whether the role is an smsSSF or a gsmSCF.
func (r Role) SpeaksCAP() bool { return r == VMSC || r == SGSN || r == SCF }

// OperationNamed finds a MAP operation, or suggests one.
func OperationNamed(name string) (*gsmmap.Operation, error) {
	op, ok := gsmmap.OperationByName(name)
	if !ok {
		return nil, suggest.Unknown("operation", name, append(trace.Operations(), trace.CAPOperations()...))
	}
	return op, nil
}
