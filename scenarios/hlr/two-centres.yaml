name: Every listed service centre is alerted, and only once
spec: [TS 29.002 12.5.1, TS 29.002 25.10.3]
tags: [alert, hlr]
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber, serviceCentreAddress: "${iwmsc.gt}"}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
      - hlr -> gmsc: reportSM-DeliveryStatus result
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - expect:
      - hlr -> iwmsc: alertServiceCentre
      - hlr -> iwmsc: alertServiceCentre
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - expect_none: alertServiceCentre
