package schema

// firewallKeys are the policy of firewall-sim.
var firewallKeys = map[string]string{
	"Element.off":            "The rules that a firewall does not apply, like [flooding, spam]. By default it applies all rules.",
	"Element.stop_by":        "What the sender gets when a firewall stops a request: a MAP error, silence, an SCCP return or a false success. The default is error.",
	"Element.max_per_minute": "How many messages of one sender ID or number a firewall passes in a minute. A long message counts once. The default is 10.",
	"Element.spam":           "The texts that a firewall forbids, in any letter case. The default is [You have won].",
	"Element.query_lifetime": "How long after an answered SRI-SM a firewall accepts its MT-FSM, from 1s to 24h. The default is 2m.",
}
