# The octets are right, but tshark 4.0 calls the bare mwd-Set of version 1 malformed.
name: A version 1 GMSC is told of an absence without informServiceCentre
spec: [TS 29.002 17.3.2.21, GSM 09.02 20.3.3]
tags: [versions, alert, malformed, hlr]
needs: [waiting-data, map-v1]
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, version: 1, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error absentSubscriber
        with: {version: 1}
  - expect_none:
      - hlr -> gmsc: informServiceCentre
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - expect:
      - any_of:
          - hlr -> iwmsc: alertServiceCentre
          - hlr -> iwmsc: alertServiceCentreWithoutResult
