// Package all registers every role. A program imports it for that effect.
package all

import (
	_ "github.com/smslab/smslab/elements/bsc"
	_ "github.com/smslab/smslab/elements/cbc"
	_ "github.com/smslab/smslab/elements/firewall"
	_ "github.com/smslab/smslab/elements/gmsc"
	_ "github.com/smslab/smslab/elements/hlr"
	_ "github.com/smslab/smslab/elements/iwmsc"
	_ "github.com/smslab/smslab/elements/router"
	_ "github.com/smslab/smslab/elements/scf"
	_ "github.com/smslab/smslab/elements/smsc"
	_ "github.com/smslab/smslab/elements/stp"
	_ "github.com/smslab/smslab/elements/vmsc"
)
