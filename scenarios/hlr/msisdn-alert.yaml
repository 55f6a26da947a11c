name: The HLR makes the MSISDN-Alert known, and names it in the alert
spec: [TS 29.002 12.3.3, TS 29.002 12.5, TS 29.002 12.6.1]
tags: [alert, hlr]
own: true
subscribers:
  b: {msisdn_alert: 447700900202}
steps:
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
      - hlr -> gmsc: informServiceCentre
        with: {storedMSISDN: +447700900202}
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
        with: {storedMSISDN: +447700900202}
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - expect:
      - hlr -> iwmsc: alertServiceCentre
        with: {msisdn: +447700900202}
