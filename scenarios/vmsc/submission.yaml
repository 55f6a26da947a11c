name: The VLR stops a submission with RP-Cause ${cause} for ${why}
spec: [TS 29.002 12.8, TS 23.040 11.3]
tags: [barring]
matrix:
  - {why: no teleservice, keys: {teleservices: [mt]}, error: teleserviceNotProvisioned, cause: 50}
  - {why: a barring service, keys: {barred: [mo]}, error: callBarred, cause: 10}
  - {why: the operator's bar, keys: {operator_barred: [mo]}, error: callBarred, cause: 8}
subscribers:
  a: ${keys}
steps:
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - vmsc -> vmsc: SendInfoForMO-SMS error ${error}
      - vmsc -> a: RP-ERROR ${cause}
  - expect_none: [mo-ForwardSM]
---
name: mo-ForwardSM failing for ${why} reaches the handset as RP-Cause ${cause}
spec: [TS 23.040 11.3]
tags: [causes]
matrix:
  - {why: unknownServiceCentre, cause: 1}
  - {why: sc-Congestion, cause: 42}
  - {why: invalidSME-Address, cause: 21}
  - {why: subscriberNotSC-Subscriber, cause: 28}
steps:
  - fault: {element: iwmsc, operation: mo-ForwardSM, error: sm-DeliveryFailure, with: {sm-EnumeratedDeliveryFailureCause: "${why}"}}
  - sms: {from: a, to: b, text: Hello}
  - check: {subscriber: a, sent: [{state: failed, rp_cause: "${cause}"}]}
---
name: mo-ForwardSM answered with ${error} reaches the handset as RP-Cause ${cause}
spec: [TS 23.040 11.3]
tags: [causes]
matrix:
  - {error: facilityNotSupported, cause: 69}
  - {error: systemFailure, cause: 38}
steps:
  - fault: {element: iwmsc, operation: mo-ForwardSM, error: "${error}"}
  - sms: {from: a, to: b, text: Hello}
  - check: {subscriber: a, sent: [{state: failed, rp_cause: "${cause}"}]}
---
name: readyForSM answered with ${error} fails RP-SMMA with RP-Cause ${cause}
spec: [TS 23.040 11.2]
tags: [causes]
matrix:
  - {error: unknownSubscriber, cause: 30}
  - {error: facilityNotSupported, cause: 69}
  - {error: dataMissing, cause: 38}
steps:
  - memory: {subscriber: b, limit: 0}
  - sms: {from: Bank, to: b, text: Hello}
  - fault: {element: hlr, operation: readyForSM, error: "${error}"}
  - memory: {subscriber: b, limit: none}
  - expect:
      - b -> vmsc: RP-SMMA
      - vmsc -> b: RP-ERROR ${cause}
