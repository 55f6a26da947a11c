name: A version 1 report sets MNRF, and noteSubscriberPresent brings the alert and no answer
spec: [TS 29.002 15.2.2, TS 29.002 17.3.2.25, GSM 09.02 20.4.3]
tags: [versions, alert, hlr]
needs: [waiting-data, map-v1]
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, version: 1, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
        with: {version: 1}
  - invoke: {from: vmsc, to: hlr, operation: noteSubscriberPresent, subscriber: b}
  - expect:
      - any_of:
          - hlr -> iwmsc: alertServiceCentre
          - hlr -> iwmsc: alertServiceCentreWithoutResult
  - expect_none:
      - hlr -> vmsc: noteSubscriberPresent result
      - hlr -> vmsc: noteSubscriberPresent reject
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, version: 1, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
