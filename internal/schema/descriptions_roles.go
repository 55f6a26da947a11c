package schema

// roleKeys are those of subscribers, and of what each role does.
var roleKeys = map[string]string{
	"Element.cbsp":          "HOST:PORT at which a cbc or a bsc listens for CBSP. A bsc without it dials its cbc.",
	"Element.areas":         "Named lists of a cbc's cells and BSCs.",
	"Element.cells":         "A bsc's cells; by default three.",
	"Element.period_coding": "How CBSP codes the repetition period: split, or plain as Osmocom does.",
	"msisdn":                "An international number, like +447700900101.",
	"imsi":                  "Up to 15 digits, like 001010000000101.",
	"Subscriber.at":         "The VMSC at which they start, or none.",
	"Subscriber.detached":   "The handset starts switched off.",
	"Subscriber.memory":     "How many message parts the handset stores.",
	"camel":                 "The gsmSCF that controls the subscriber's messages, like {mo: {service_key: 1}}, or none.",
	"location":              "Where the subscriber is, as InitialDPSMS reports it.",
	"Element.tssf":          "How long a message waits for the gsmSCF; by default 10s.",
}
