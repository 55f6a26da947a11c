name: A replace type overwrites the waiting message of its sender
spec: [TS 23.040 6.2, TS 23.040 9.2.3.9]
tags: [mt, alert, smsc]
needs: [alerts]
map_version: any
steps:
  - detach: b
  - sms: {from: a, to: b, text: Old, pid: 0x41}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - sms: {from: a, to: b, text: New, pid: 0x41}
  - expect:
      - iwmsc -> vmsc: mo-ForwardSM result
  - attach: b
  - expect:
      - vmsc -> b: RP-DATA
        with: {text: New, tp-pid: 0x41}
  - expect_none:
      - vmsc -> b: RP-DATA
        with: {text: Old}
---
name: A replace type leaves a waiting message ${which}
spec: [TS 23.040 6.2, TS 23.040 9.2.3.9]
tags: [mt, alert, smsc]
needs: [alerts]
map_version: any
matrix:
  - {which: of another sender, from: c, pid: 0x41}
  - {which: of another replace type, from: a, pid: 0x47}
  - {which: of no replace type, from: a, pid: 0}
steps:
  - detach: b
  - sms: {from: "${from}", to: b, text: Old, pid: "${pid}"}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - sms: {from: a, to: b, text: New, pid: 0x41}
  - expect:
      - iwmsc -> vmsc: mo-ForwardSM result
  - attach: b
  - expect_unordered:
      - vmsc -> b: RP-DATA
        with: {text: Old}
      - vmsc -> b: RP-DATA
        with: {text: New}
---
name: A replace type is delivered also after its forerunner was
spec: [TS 23.040 9.2.3.9]
tags: [mt, smsc]
map_version: any
steps:
  - sms: {from: a, to: b, text: Old, pid: 0x42}
  - check: {subscriber: b, inbox: [{text: Old}]}
  - sms: {from: a, to: b, text: New, pid: 0x42}
  - check: {subscriber: b, inbox: [{text: New, pid: 0x42}]}
