package gsmmap_test

import (
	"fmt"

	gsmmap "github.com/smslab/smslab/map"
)

func ExampleOperationByName() {
	op, _ := gsmmap.OperationByName("MT-FORWARDSM")
	fmt.Println(op.Name, op.Code, op.Context())
	// Output: mt-ForwardSM 44 shortMsgMT-RelayContext-v3
}
