name: A version 1 HLR is not told of a success, which it would read as an absence
spec: [TS 29.002 23.5.1, GSM 09.02]
tags: [versions, alert, gmsc]
own: true
lab:
  elements:
    hlr: {map_version: 1}
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: successfulTransfer}}
  - expect:
      - hlr -> gmsc: abort
  - expect_none:
      - gmsc -> hlr: reportSM-DeliveryStatus
        with: {version: 1}
  - check: {subscriber: b, mnrf: false}
