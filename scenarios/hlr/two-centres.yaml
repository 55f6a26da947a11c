name: Every listed service centre is alerted, and only once
spec: [TS 29.002 12.5.1, TS 29.002 25.10.3]
tags: [alert, hlr]
own: true
lab:
  elements:
    smsc2: {role: smsc, gt: 447700900010}
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber, serviceCentreAddress: "${smsc2.gt}"}}
  - check: {subscriber: b, waiting_scs: [smsc, smsc2]}
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - expect:
      - hlr -> iwmsc: alertServiceCentre
        with: {serviceCentreAddress: "${smsc.gt}"}
      - hlr -> iwmsc: alertServiceCentre
        with: {serviceCentreAddress: "${smsc2.gt}"}
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - expect_none: alertServiceCentre
---
name: Both SMSCs that reported an absence are alerted
spec: [TS 23.040 3.2.6, GSM 09.02 21.10.2]
tags: [alert, hlr]
needs: [waiting-data, several-smscs]
map_version: any
steps:
  # The global title of the IWMSC stands for a second SMSC. This acknowledges its alert, so that the HLR drops it.
  - fault: {element: iwmsc, operation: alertServiceCentre, raw: ""}
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber, serviceCentreAddress: "${iwmsc.gt}"}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - expect_unordered:
      - hlr -> iwmsc: alertServiceCentre
        with: {serviceCentreAddress: "${smsc.gt}"}
      - hlr -> iwmsc: alertServiceCentre
        with: {serviceCentreAddress: "${iwmsc.gt}"}
