name: A subscriber at an SGSN alone is reached there, by the IMSI
spec: [TS 29.002 23.3.1, TS 29.002 6.1.3]
tags: [sgsn, mt, gmsc]
needs: [gprs, fresh-routing]
map_version: any
lab: {elements: {sgsn: {role: sgsn, gt: 447700900006, point_code: 6}}}
subscribers: {b: {at: none, sgsn: sgsn}}
steps:
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - gmsc -> sgsn: mt-ForwardSM
        with: {called-party: {digits: "${sgsn.gt}", ssn: 149}, sm-RP-DA.imsi: "${b.imsi}"}
      - sgsn -> gmsc: mt-ForwardSM result
---
name: Absence at an SGSN is reported as the outcome for GPRS
spec: [TS 29.002 12.3, TS 29.002 23.3.1]
tags: [sgsn, alert, gmsc]
needs: [gprs, fresh-routing, alerts]
map_version: any
lab: {elements: {sgsn: {role: sgsn, gt: 447700900006, point_code: 6}}}
subscribers: {b: {at: none, sgsn: sgsn, detached: true}}
steps:
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - any_of:
          - gmsc -> hlr: reportSM-DeliveryStatus
            with: {sm-DeliveryOutcome: absentSubscriber, deliveryOutcomeIndicator: true}
          - gmsc -> hlr: reportSM-DeliveryStatus
            with: {additionalSM-DeliveryOutcome: absentSubscriber}
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - attach: b
  - check: {subscriber: b, inbox: [{text: Hello}]}
---
name: A message that is delivered on one path is not sent on the other
spec: [TS 23.040 8.1.1]
tags: [sgsn, mt, gmsc]
needs: [gprs, fresh-routing]
map_version: any
lab: {elements: {sgsn: {role: sgsn, gt: 447700900006, point_code: 6}}}
subscribers: {b: {sgsn: sgsn}}
steps:
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - gmsc -> any: mt-ForwardSM
        with: {text: Hello}
      - any -> gmsc: mt-ForwardSM result
  - expect_none:
      - gmsc -> any: mt-ForwardSM
        with: {text: Hello}
---
# The GMSC chooses the first path, so each is made to fail in turn.
name: A message goes by the ${good} when the ${bad} answers ${error}
spec: [TS 23.040 8.1.1, TS 29.002 23.3.1]
tags: [sgsn, mt, gmsc]
needs: [second-path, fresh-routing]
map_version: any
matrix:
  - {bad: vmsc, good: sgsn, error: systemFailure}
  - {bad: sgsn, good: vmsc, error: systemFailure}
  - {bad: vmsc, good: sgsn, error: unidentifiedSubscriber}
  - {bad: sgsn, good: vmsc, error: unidentifiedSubscriber}
lab: {elements: {sgsn: {role: sgsn, gt: 447700900006, point_code: 6}}}
subscribers: {b: {sgsn: sgsn}}
steps:
  - fault: {element: "${bad}", operation: mt-ForwardSM, subscriber: b, error: "${error}"}
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - ${good} -> gmsc: mt-ForwardSM result
---
name: An LMSI is not sent to an SGSN
spec: [TS 29.002 23.3.1]
tags: [sgsn, mt, gmsc]
needs: [second-path, fresh-routing]
map_version: any
lab: {elements: {vmsc: {lmsi: true}, sgsn: {role: sgsn, gt: 447700900006, point_code: 6}}}
subscribers: {b: {sgsn: sgsn}}
steps:
  - purge: b
  - attach: b
  - detach: {subscriber: b, at: vmsc}
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
        with: {lmsi: {present: true}}
      - gmsc -> sgsn: mt-ForwardSM
        with: {sm-RP-DA.imsi: "${b.imsi}", destinationReference: {absent: true}}
      - sgsn -> gmsc: mt-ForwardSM result
