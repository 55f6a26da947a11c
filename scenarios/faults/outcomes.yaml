name: The outcome ${outcome} ends one message at once, and leaves the next alone
spec: [SMPP 3.4 5.2.28, SMPP 3.4 appendix B, TS 23.040 3.3]
tags: [faults, smpp]
own: true
matrix:
  - {outcome: undeliverable, error: unknownSubscriber, stat: UNDELIV, err: "001", state: UNDELIVERABLE}
  - {outcome: expired, error: absentSubscriberSM, stat: EXPIRED, err: "006", state: EXPIRED}
  - {outcome: rejected, error: callBarred, stat: REJECTD, err: "013", state: REJECTED}
steps:
  - fault: {outcome: "${outcome}", subscriber: b, times: 1}
  - submit_sm: {to: b, text: First, with: {registered_delivery: 1}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error ${error}
      - smsc -> sme: deliver_sm
        with: {receipt.stat: "${stat}", receipt.err: "${err}", message_state: "${state}"}
  - submit_sm: {to: b, text: Second}
  - check: {subscriber: b, inbox: [{text: Second}], queue: [], mnrf: false}
---
name: The outcome ${outcome} gives a handset its status report
spec: [TS 23.040 9.2.3.15]
tags: [faults]
own: true
matrix:
  - {outcome: undeliverable, status: 0x43}
  - {outcome: expired, status: 0x46}
  - {outcome: rejected, status: 0x63}
steps:
  - fault: {outcome: "${outcome}"}
  - sms: {from: a, to: b, text: Hello, status_report: true}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {tp-st: "${status}"}
  - check: {subscriber: b, inbox: [], queue: []}
---
name: A delayed message arrives after its delay, and a later one does not wait for it
spec: [TS 23.040 3.3]
tags: [faults, smpp]
own: true
steps:
  - fault: {outcome: delayed, times: 1}
  - submit_sm: {to: b, text: Late, with: {registered_delivery: 1}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error absentSubscriberSM
  - submit_sm: {to: b, text: Prompt}
  - advance: 20s
  - check: {subscriber: b, inbox: [{text: Prompt}]}
  - advance: 11s
  - expect:
      - smsc -> sme: deliver_sm
        with: {receipt.stat: DELIVRD, receipt.err: "000"}
  - check: {subscriber: b, inbox: [{text: Prompt}, {text: Late}]}
---
name: With the outcome no-receipt a message arrives, and its sender is not told
spec: [SMPP 3.4 5.2.17, TS 23.040 3.2.9]
tags: [faults, smpp]
own: true
steps:
  - fault: {outcome: no-receipt}
  - submit_sm: {to: b, text: First, with: {registered_delivery: 1}}
  - sms: {from: a, to: b, text: Second, status_report: true}
  - expect_none:
      - smsc -> sme: deliver_sm
      - gmsc -> hlr: sendRoutingInfoForSM
        with: {msisdn: a}
  - check: {subscriber: b, inbox: [{text: First}, {text: Second}], queue: []}
---
name: An outcome counts a long message in data_coding ${coding} once, and takes all its parts
spec: [TS 23.040 9.2.3.24.1]
tags: [faults, smpp]
own: true
matrix: {coding: [0, 3]}
steps:
  - fault: {outcome: undeliverable, times: 1}
  - submit_sm: {to: b, udh: 00 03 07 02 01, text: "Lost ", with: {data_coding: "${coding}"}}
  - submit_sm: {to: b, udh: 00 03 08 02 01, text: "Both ", with: {data_coding: "${coding}"}}
  - submit_sm: {to: b, udh: 00 03 07 02 02, text: too, with: {data_coding: "${coding}"}}
  - submit_sm: {to: b, udh: 00 03 08 02 02, text: parts, with: {data_coding: "${coding}"}}
  - check: {subscriber: b, inbox: [{text: Both parts}], queue: []}
---
name: An outcome does not wait behind the messages of an absent subscriber
spec: [TS 23.040 3.2.6]
tags: [faults, smpp]
own: true
steps:
  - detach: b
  - submit_sm: {to: b, text: Waiting}
  - fault: {outcome: expired, account: smslab, times: 1}
  - submit_sm: {to: b, text: Lost, with: {registered_delivery: 1}}
  - expect:
      - smsc -> sme: deliver_sm
        with: {receipt.stat: EXPIRED}
  - attach: b
  - check: {subscriber: b, inbox: [{text: Waiting}]}
---
name: An outcome also takes effect in MAP version 2
spec: [TS 29.002 17.7.11]
tags: [faults, smpp]
own: true
lab: {elements: {hlr: {map_version: 2}}}
steps:
  - fault: {outcome: rejected}
  - submit_sm: {to: b, text: Hello, with: {registered_delivery: 1}}
  - expect:
      - smsc -> sme: deliver_sm
        with: {receipt.stat: REJECTD, receipt.err: "013"}
  - check: {subscriber: b, inbox: []}
---
name: A fault knows a subscriber of a range by either number
spec: [TS 29.002 12.9]
tags: [faults]
own: true
lab: {ranges: [{msisdn: 447700901000, imsi: "001010000001000", count: 10}]}
steps:
  - fault: {element: vmsc, prefix: +447700901003, error: illegalEquipment}
  - fault: {outcome: rejected, subscriber: "001010000001004"}
  - sms: {from: Bank, to: +447700901003, text: Hello}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error illegalEquipment
  - sms: {from: Bank, to: +447700901004, text: Hello}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error callBarred
---
name: Faults know a number that becomes a subscriber on first use
spec: [TS 29.002 12.9]
tags: [faults]
own: true
lab: {any_number: true}
steps:
  - fault: {outcome: delayed, prefix: +1202555, delay: 5s}
  - fault: {element: vmsc, operation: mt-ForwardSM, subscriber: +12025550104, error: illegalEquipment}
  - sms: {from: Bank, to: +12025550104, text: Hello}
  - advance: 6s
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error illegalEquipment
  - fault: {element: vmsc, operation: mt-ForwardSM, prefix: +4915, error: illegalSubscriber}
  - sms: {from: Bank, to: +4915100000007, text: Hello}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error illegalSubscriber
  - sms: {from: Bank, to: +4916100000007, text: Hello}
  - check: {subscriber: +4916100000007, inbox: [{text: Hello}]}
  - fault: {element: hlr, operation: sendRoutingInfoForSM, prefix: "00101", error: callBarred}
  - sms: {from: Bank, to: +4916100000007, text: Hello}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error callBarred
