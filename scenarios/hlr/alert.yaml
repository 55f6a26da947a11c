name: The alert goes to the IWMSC, and names the subscriber and the SMSC
spec: [TS 29.002 12.5.3, TS 29.002 6.1.3.5, TS 23.040 3.2.7]
tags: [alert, hlr]
needs: [waiting-data]
map_version: any
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - expect:
      - hlr -> iwmsc: alertServiceCentre
        with: {msisdn: "${b.msisdn}", serviceCentreAddress: "${smsc.gt}", called-party.ssn: 8}
---
name: The HLR acknowledges readyForSM, before or after its alert
spec: [GSM 09.02 20.4.3]
tags: [alert, hlr]
needs: [waiting-data, map-v2-or-later]
map_version: any
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - expect_unordered:
      - hlr -> vmsc: readyForSM result
      - hlr -> iwmsc: alertServiceCentre
---
name: An SMSC that reported twice is alerted once
spec: [TS 23.040 3.2.6]
tags: [alert, hlr]
needs: [waiting-data]
map_version: any
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - wait: 1s
  - expect:
      - hlr -> iwmsc: alertServiceCentre
  - expect_none:
      - hlr -> iwmsc: alertServiceCentre
---
name: An SMSC that has been alerted is no longer listed
spec: [TS 23.040 3.2.6, GSM 09.02 21.10.2]
tags: [alert, hlr]
needs: [waiting-data]
map_version: any
steps:
  # The global title of the IWMSC stands for a second SMSC. This acknowledges its alert, so that the HLR drops it.
  - fault: {element: iwmsc, operation: alertServiceCentre, raw: ""}
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - expect:
      - hlr -> iwmsc: alertServiceCentre
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber, serviceCentreAddress: "${iwmsc.gt}"}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - wait: 1s
  - expect:
      - hlr -> iwmsc: alertServiceCentre
        with: {serviceCentreAddress: "${iwmsc.gt}"}
  - expect_none:
      - hlr -> iwmsc: alertServiceCentre
        with: {serviceCentreAddress: "${smsc.gt}"}
---
# This may start the timer of GSM 09.02 20.4.3, so no scenario reports a failure for subscriber a.
name: With nothing waiting, ${reason} is acknowledged and brings no alert
spec: [TS 23.040 3.2.6, GSM 09.02 20.4.3]
tags: [alert, hlr]
needs: [waiting-data, map-v2-or-later]
map_version: any
matrix:
  reason: [ms-Present, memoryAvailable]
steps:
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: a, with: {alertReason: "${reason}"}}
  - expect:
      - hlr -> vmsc: readyForSM result
  - expect_none:
      - hlr -> iwmsc: alertServiceCentre
---
name: The HLR alerts a version 1 IWMSC in version 1
spec: [TS 29.002 5.2.1, TS 29.002 17.3.2.24]
tags: [alert, versions, hlr]
needs: [waiting-data, map-v1]
lab: {elements: {iwmsc: {map_version: 1}}}
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - expect:
      - hlr -> iwmsc: alertServiceCentreWithoutResult
        with: {version: 1, msisdn: "${b.msisdn}"}
