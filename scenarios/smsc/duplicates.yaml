name: With TP-RD the duplicate of a held message is not delivered
spec: [TS 23.040 9.2.3.25, TS 23.040 9.2.3.6]
tags: [mo, smsc, iwmsc]
needs: [alerts]
map_version: any
steps:
  - detach: b
  - sms: {from: a, to: b, text: Hello, mr: 101}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - sms: {from: a, to: b, text: Hello, mr: 101, reject_duplicates: true}
  - expect:
      - any_of:
          - iwmsc -> vmsc: mo-ForwardSM error sm-DeliveryFailure
            with: {tp-fcs: 0xC5}
          - iwmsc -> vmsc: mo-ForwardSM error
            with: {version: 1}
          - iwmsc -> vmsc: mo-ForwardSM result # for the sake of older handsets
  - attach: b
  - sms: {from: a, to: b, text: Last}
  - expect_unordered:
      - vmsc -> b: RP-DATA
        with: {text: Hello}
      - vmsc -> b: RP-DATA
        with: {text: Last}
  - expect_none:
      - vmsc -> b: RP-DATA
---
name: A message like one that is held is no duplicate ${when}
spec: [TS 23.040 9.2.3.25]
tags: [mo, smsc]
needs: [alerts]
map_version: any
matrix:
  - {when: without TP-RD, from: a, mr: 102, rd: false}
  - {when: with another TP-MR, from: a, mr: 103, rd: true}
  - {when: from another sender, from: c, mr: 102, rd: true}
steps:
  - detach: b
  - sms: {from: a, to: b, text: Hello, mr: 102}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - sms: {from: "${from}", to: b, text: Hello, mr: "${mr}", reject_duplicates: "${rd}"}
  - expect:
      - iwmsc -> vmsc: mo-ForwardSM result
  - attach: b
  - check: {subscriber: b, stored: 2}
