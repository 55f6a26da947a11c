name: A subscriber who moves is registered at the new VMSC and cancelled at the old
spec: [TS 29.002 19.1.1, TS 29.002 19.1.2]
tags: [mobility, hlr, vmsc]
needs: [mobility]
map_version: any
lab: {elements: {vmsc2: {role: vmsc, gt: 447700900005, point_code: 5}}}
steps:
  - sms: {from: a, to: b, text: Before}
  - move: {subscriber: b, to: vmsc2}
  - expect:
      - vmsc2 -> hlr: updateLocation
        with: {msc-Number: "${vmsc2.gt}"}
      - hlr -> vmsc2: insertSubscriberData
      - hlr -> vmsc2: updateLocation result
  - sms: {from: a, to: b, text: After}
  - sms: {from: b, to: a, text: Reply}
  - expect:
      - gmsc -> vmsc2: mt-ForwardSM
      - vmsc2 -> iwmsc: mo-ForwardSM
  - check: {subscriber: b, inbox: [{text: Before}, {text: After}]}
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, subscriber: b, with: {sm-RP-UI: {deliver: {from: Bank, text: Stale}}}}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error unidentifiedSubscriber
---
name: Switching on at another VMSC releases a waiting message
spec: [TS 29.002 23.4]
tags: [mobility, hlr]
needs: [mobility, waiting-data]
map_version: any
lab: {elements: {vmsc2: {role: vmsc, gt: 447700900005, point_code: 5}}}
steps:
  - detach: b
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - move: {subscriber: b, to: vmsc2}
  - expect_none: [updateLocation]
  - attach: b
  - expect:
      - vmsc2 -> hlr: updateLocation
      - hlr -> iwmsc: alertServiceCentre
      - vmsc2 -> gmsc: mt-ForwardSM result
---
name: A bar follows a subscriber to the new VMSC
spec: [TS 29.002 8.8.1]
tags: [mobility, hlr, vmsc]
own: true
lab: {elements: {vmsc2: {role: vmsc, gt: 447700900005, point_code: 5}}}
subscribers: {a: {barred: [mo]}}
steps:
  - move: {subscriber: a, to: vmsc2}
  - sms: {from: a, to: b, text: Hello}
  - check: {subscriber: a, sent: [{rp_cause: 10}]}
---
name: A VLR's LMSI comes back to it as the destination
spec: [TS 29.002 23.3.1, TS 29.002 8.1.2]
tags: [mobility, vmsc]
own: true
lab: {elements: {vmsc2: {role: vmsc, gt: 447700900005, point_code: 5, lmsi: true}}}
steps:
  - move: {subscriber: b, to: vmsc2}
  - expect:
      - vmsc2 -> hlr: updateLocation
        save: {lmsi: lmsi}
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - gmsc -> vmsc2: mt-ForwardSM
        with: {sm-RP-DA.lmsi: "${lmsi}"}
  - check: {subscriber: b, inbox: [{text: Hello}]}
