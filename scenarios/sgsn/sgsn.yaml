name: A handset attaches to an SGSN, and sends through it
spec: [TS 29.002 19.1.1, TS 29.002 23.2.3]
tags: [sgsn, hlr]
own: true
lab: {elements: {sgsn: {role: sgsn, gt: 447700900006, point_code: 6}}}
steps:
  - move: {subscriber: a, to: sgsn}
  - expect:
      - sgsn -> hlr: updateGprsLocation
        with: {calling-party.ssn: 149}
      - hlr -> sgsn: insertSubscriberData
      - hlr -> sgsn: updateGprsLocation result
  - sms: {from: a, to: b, text: Hello, via: sgsn}
  - expect:
      - sgsn -> iwmsc: mo-ForwardSM
  - expect_none: [SendInfoForMO-SMS]
---
name: A subscriber at an SGSN alone is absent for GPRS, and alerted from there
spec: [TS 29.002 23.4.3, TS 23.040 3.3.2]
tags: [sgsn, hlr, gmsc]
own: true
lab: {elements: {sgsn: {role: sgsn, gt: 447700900006, point_code: 6}}}
subscribers: {b: {at: none, sgsn: sgsn, detached: true}}
steps:
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - sgsn -> gmsc: mt-ForwardSM error absentSubscriberSM
        with: {absentSubscriberDiagnosticSM: 6}
  - attach: b
  - expect:
      - sgsn -> hlr: readyForSM
        with: {alertReasonIndicator: true}
      - sgsn -> gmsc: mt-ForwardSM result
  - check: {subscriber: b, inbox: [{text: Hello}]}
---
name: A message goes by the SGSN when the handset is detached at the MSC
spec: [TS 29.002 23.3.1]
tags: [sgsn, gmsc]
own: true
lab: {elements: {sgsn: {role: sgsn, gt: 447700900006, point_code: 6}}}
subscribers: {b: {sgsn: sgsn}}
steps:
  - detach: {subscriber: b, at: vmsc}
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error absentSubscriberSM
      - sgsn -> gmsc: mt-ForwardSM result
  - check: {subscriber: b, inbox: [{text: Hello}]}
