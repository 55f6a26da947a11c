name: A purged subscriber is absent at the HLR until they register again
spec: [TS 29.002 19.1.4, TS 23.040 3.3.2]
tags: [mobility, hlr]
needs: [purge, waiting-data]
map_version: any
steps:
  - purge: b
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - hlr -> vmsc: purgeMS result
      - hlr -> gmsc: sendRoutingInfoForSM error absentSubscriberSM
        with: {absentSubscriberDiagnosticSM: {any_of: [4, {absent: true}]}}
  - attach: b
  - expect:
      - vmsc -> hlr: updateLocation
      - hlr -> iwmsc: alertServiceCentre
  - check: {subscriber: b, registered: true, inbox: [{text: Hello}]}
---
name: The HLR gives the purge as the reason for the absence
spec: [TS 23.040 3.3.2]
tags: [mobility, hlr]
own: true
steps:
  - purge: b
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error absentSubscriberSM
        with: {absentSubscriberDiagnosticSM: 4}
---
name: A handset whose record was cancelled registers before it submits
spec: [TS 29.002 19.1.2, TS 29.002 23.2.2]
tags: [mobility]
steps:
  - invoke: {from: hlr, to: vmsc, called_ssn: 7, operation: cancelLocation, subscriber: a}
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - hlr -> vmsc: updateLocation result
      - vmsc -> iwmsc: mo-ForwardSM
---
name: A subscriber of a range is served like any other
spec: [TS 29.002 23.3]
tags: [mobility]
lab:
  ranges: [{msisdn: 999000000000, imsi: 001019000000000, count: 100000000}]
steps:
  - sms: {from: a, to: +999012345678, text: Hello}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {imsi: 001019012345678}
      - vmsc -> gmsc: mt-ForwardSM result
