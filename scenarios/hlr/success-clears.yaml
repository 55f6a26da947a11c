name: A successful delivery clears ${flag}
spec: [GSM 09.02 20.4.3, TS 23.040 3.2.6]
tags: [alert, hlr]
needs: [waiting-data, map-v2-or-later]
map_version: any
matrix:
  - {flag: MNRF, outcome: absentSubscriber}
  - {flag: MCEF, outcome: memoryCapacityExceeded}
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: "${outcome}"}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: successfulTransfer}}
  - wait: 1s
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
  - expect_none:
      - hlr -> gmsc: informServiceCentre
        with: {mnrf-Set: true}
      - hlr -> gmsc: informServiceCentre
        with: {mcef-Set: true}
---
name: The SMSC that reports a success is not alerted, and hears no more of waiting
spec: [TS 29.002 12.3, TS 29.002 23.5.2]
tags: [alert, hlr]
own: true
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: successfulTransfer}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - expect_none: alertServiceCentre
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
  - expect_none: informServiceCentre
