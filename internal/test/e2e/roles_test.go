package e2e_test

import _ "github.com/smslab/smslab/elements/all"
