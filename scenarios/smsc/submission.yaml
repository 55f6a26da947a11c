name: A submission is acknowledged in the dialogue that brought it
spec: [GSM 09.02 20.2.3, TS 23.040 8.2.2]
tags: [mo, iwmsc, smsc]
map_version: any
steps:
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - iwmsc -> vmsc: mo-ForwardSM result
        with: {called-party.digits: "${vmsc.gt}", tcap.type: end}
      - vmsc -> a: RP-ACK
  - check: {subscriber: b, inbox: [{text: Hello}]}
---
name: A report in the acknowledgement is an SMS-SUBMIT-REPORT with the time of arrival
spec: [TS 23.040 9.2.2.2a, TS 23.040 9.2.3.11]
tags: [mo, iwmsc, smsc]
needs: [submit-report]
map_version: any
steps:
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - iwmsc -> vmsc: mo-ForwardSM result
        with: {tp-mti: SMS-SUBMIT-REPORT, tp-scts: {within: 10m}}
  - check: {subscriber: b, inbox: [{text: Hello}]}
---
name: The IWMSC answers in the version ${v} context that was proposed
spec: [TS 29.002 15.2.1, TS 29.002 17.3.2.22]
tags: [mo, versions, iwmsc]
needs: ["iwmsc.map-v${v}"]
matrix:
  - {v: 2, operation: forwardSM}
  - {v: 3, operation: mo-ForwardSM}
steps:
  - invoke: {from: vmsc, to: smsc, operation: mo-ForwardSM, version: "${v}", subscriber: a, with: {sm-RP-UI: {submit: {to: "${b.msisdn}", text: Hello}}}}
  - expect:
      - iwmsc -> vmsc: ${operation} result
        with: {version: "${v}"}
  - check: {subscriber: b, inbox: [{from: a, text: Hello}]}
---
name: The sender is the MSISDN in sm-RP-OA
spec: [TS 29.002 12.2, TS 23.040 9.2.3.7]
tags: [mo, iwmsc, smsc]
map_version: any
steps:
  - invoke: {from: vmsc, to: smsc, operation: mo-ForwardSM, subscriber: c, with: {sm-RP-UI: {submit: {to: "${b.msisdn}", text: Hello}}}}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: Hello, tp-oa: "${c.msisdn}"}
      - vmsc -> gmsc: mt-ForwardSM result
---
name: A submission that names no sender is refused
spec: [GSM 09.02 20.2.3, TS 29.002 12.2]
tags: [mo, error, iwmsc]
needs: [iwmsc.map-v2]
map_version: any
steps:
  - invoke: {from: vmsc, to: smsc, operation: mo-ForwardSM, with: {sm-RP-OA: {noSM-RP-OA: true}, sm-RP-UI: {submit: {to: "${b.msisdn}", text: Hello}}}}
  - expect:
      - any_of:
          - iwmsc -> vmsc: mo-ForwardSM error
          - iwmsc -> vmsc: mo-ForwardSM reject
          - iwmsc -> vmsc: abort
---
name: An SMS-SUBMIT that ends inside TP-DA is refused, and the next one is taken
spec: [GSM 09.02 20.2.3, TS 23.040 9.2.2.2]
tags: [mo, error, malformed, iwmsc, smsc]
map_version: any
steps:
  - invoke: {from: vmsc, to: smsc, operation: mo-ForwardSM, subscriber: a, with: {sm-RP-UI: 01000c914477}}
  - expect:
      - any_of:
          - iwmsc -> vmsc: mo-ForwardSM error
          - iwmsc -> vmsc: mo-ForwardSM reject
          - iwmsc -> vmsc: abort
  - sms: {from: a, to: b, text: Next}
  - check: {subscriber: b, inbox: [{text: Next}]}
---
name: A message to an unknown number is refused or goes no further than the HLR
spec: [TS 23.040 8.1.1, TS 23.040 8.2.2]
tags: [mo, mt, error, gmsc, smsc]
map_version: any
steps:
  - sms: {from: a, to: +447700900991, text: Anyone there?}
  - expect:
      - any_of:
          - hlr -> gmsc: sendRoutingInfoForSM error unknownSubscriber
          - iwmsc -> vmsc: mo-ForwardSM error
  - expect_none:
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: Anyone there?}
      - gmsc -> hlr: reportSM-DeliveryStatus
        with: {msisdn: +447700900991}
