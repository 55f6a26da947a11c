name: A service centre that finds the list full is told so
spec: [TS 29.002 12.3.3]
tags: [alert, hlr]
own: true
lab:
  elements:
    hlr: {max_waiting_scs: 1}
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber, serviceCentreAddress: "${iwmsc.gt}"}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus error messageWaitingListFull
  - check: {subscriber: b, mnrf: true, waiting_scs: [smsc]}
---
name: A second SMSC is either listed or told that the list is full
spec: [GSM 09.02 20.6.1, TS 23.040 3.2.8]
tags: [alert, hlr]
needs: [waiting-data]
map_version: any
steps:
  # The global title of the IWMSC stands for a second SMSC. This acknowledges its alert, so that the HLR drops it.
  - fault: {element: iwmsc, operation: alertServiceCentre, raw: ""}
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber, serviceCentreAddress: "${iwmsc.gt}"}}
  - expect:
      - any_of:
          - hlr -> gmsc: reportSM-DeliveryStatus result
          - hlr -> gmsc: reportSM-DeliveryStatus error messageWaitingListFull
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - wait: 1s
  - expect:
      - hlr -> iwmsc: alertServiceCentre
        with: {serviceCentreAddress: "${smsc.gt}"}
