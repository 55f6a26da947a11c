package launch_test

import _ "github.com/smslab/smslab/elements/all"
