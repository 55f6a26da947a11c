name: Version 1 says with mwd-Set that the service centre is listed
spec: [TS 29.002 12.6.1, GSM 09.02]
tags: [versions, alert, hlr]
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, version: 1, subscriber: c, with: {sm-DeliveryOutcome: absentSubscriber}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, version: 1, subscriber: c, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error absentSubscriber
        with: {mwd-Set: true}
  - expect_none:
      - hlr -> gmsc: informServiceCentre
  - invoke: {from: vmsc, to: hlr, operation: noteSubscriberPresent, subscriber: c}
  - expect:
      - hlr -> iwmsc: alertServiceCentre
