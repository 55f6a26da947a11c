name: A version 1 network delivers to an absent subscriber who returns
spec: [TS 29.002 23.4, GSM 09.02]
tags: [versions, alert, hlr, vmsc, gmsc, iwmsc]
own: true
lab:
  elements:
    hlr: {map_version: 1}
    vmsc: {map_version: 1}
    gmsc: {map_version: 1}
    iwmsc: {map_version: 1}
steps:
  - detach: b
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - vmsc -> iwmsc: forwardSM
        with: {version: 1, tp-mti: SMS-SUBMIT}
      - gmsc -> vmsc: forwardSM
        with: {version: 1, tp-mti: SMS-DELIVER}
      - vmsc -> gmsc: forwardSM error absentSubscriber
      - gmsc -> hlr: reportSM-DeliveryStatus
        with: {version: 1}
  - attach: b
  - expect:
      - vmsc -> hlr: noteSubscriberPresent
        with: {imsi: "${b.imsi}"}
      - hlr -> iwmsc: alertServiceCentreWithoutResult
  - check: {subscriber: b, mnrf: false, inbox: [{from: a, text: Hello}]}
