name: An IWMSC does not take an argument of the wrong type for a message
spec: [TS 29.002 15.6, GSM 09.02 20.2.3]
tags: [dialogue, error, malformed, iwmsc]
needs: [iwmsc.map-v2]
steps:
  - invoke: {from: vmsc, to: smsc, operation: mo-ForwardSM, version: 2, raw: 0101ff}
  - expect:
      - any_of:
          - iwmsc -> vmsc: forwardSM reject
          - iwmsc -> vmsc: forwardSM error
          - iwmsc -> vmsc: abort
---
name: An IWMSC aborts a Continue for a transaction that does not exist
spec: [Q.774 3.3.4]
tags: [dialogue, error, iwmsc]
steps:
  - invoke: {from: vmsc, to: smsc, called_ssn: 8, raw: 650c 4804 7f000001 4904 7f000002}
  - expect:
      - any -> vmsc: abort
        with: {dtid: 7f000001}
---
name: A full-length submission is taken after the handshake
spec: [GSM 09.02 20.2.3]
tags: [dialogue, mo, iwmsc]
needs: [iwmsc.map-v2]
map_version: any
lab: {elements: {vmsc: {handshake: always}}}
steps:
  - sms: {from: a, to: b, text: &text "0123456789012345678901234567890123456789012345678901234567890123456789012345678901234567890123456789012345678901234567890123456789012345678901234567890123456789"}
  - expect:
      - iwmsc -> vmsc: continue
      - iwmsc -> vmsc: mo-ForwardSM result
  - check: {subscriber: b, inbox: [{text: *text, parts: 1}]}
---
name: The GMSC waits for an HLR that answers within the timer
spec: [TS 29.002 17.1.2, GSM 09.02 20.3.4]
tags: [dialogue, mt, gmsc]
needs: [fresh-routing]
map_version: any
steps:
  - fault: {element: hlr, operation: sendRoutingInfoForSM, subscriber: b, times: 1, delay: 2s}
  - sms: {from: a, to: b, text: Hello}
  - wait: 2s
  - check: {subscriber: b, inbox: [{text: Hello}]}
---
name: A slow delivery is not repeated while its answer is awaited
spec: [TS 29.002 17.1.2, TS 23.040 6.2]
tags: [dialogue, mt, gmsc, smsc]
map_version: any
steps:
  - fault: {element: vmsc, operation: mt-ForwardSM, subscriber: b, times: 1, delay: 3s}
  - sms: {from: a, to: b, text: Hello}
  - wait: 3s
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: Hello}
      - vmsc -> gmsc: mt-ForwardSM result
  - expect_none:
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: Hello}
---
name: An alert during a delivery does not start a second one
spec: [TS 23.040 6.2, TS 23.040 3.2.7]
tags: [dialogue, mt, alert, gmsc, smsc]
map_version: any
steps:
  - fault: {element: vmsc, operation: mt-ForwardSM, subscriber: b, times: 1, delay: 2s}
  - sms: {from: a, to: b, text: Hello}
  - invoke: {from: hlr, to: smsc, operation: alertServiceCentre, subscriber: b}
  - wait: 2s
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: Hello}
      - vmsc -> gmsc: mt-ForwardSM result
  - expect_none:
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: Hello}
---
name: A message outlasts an HLR that does not answer
spec: [TS 29.002 17.1.2, GSM 09.02 20.3.4, TS 23.040 3.3.2]
tags: [dialogue, mt, gmsc, smsc, slow]
needs: [alerts, fresh-routing]
map_version: any
steps:
  - detach: b
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - fault: {element: hlr, operation: sendRoutingInfoForSM, subscriber: b, times: 1, silence: true}
  - attach: b
  - wait: 40s
  - invoke: {from: hlr, to: smsc, operation: alertServiceCentre, subscriber: b}
  - check: {subscriber: b, inbox: [{text: Hello}]}
