name: A version 2 network delivers to an absent subscriber who returns
spec: [TS 29.002 23.4, GSM 09.02]
tags: [versions, alert, hlr, vmsc, gmsc, iwmsc]
own: true
lab:
  elements:
    hlr: {map_version: 2}
    vmsc: {map_version: 2}
    gmsc: {map_version: 2}
    iwmsc: {map_version: 2}
steps:
  - detach: b
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - vmsc -> iwmsc: forwardSM
        with: {application-context-name: 0.4.0.0.1.0.21.2}
      - gmsc -> vmsc: forwardSM
        with: {application-context-name: 0.4.0.0.1.0.25.2}
      - vmsc -> gmsc: forwardSM error absentSubscriber
      - gmsc -> hlr: reportSM-DeliveryStatus
        with: {version: 2, sm-DeliveryOutcome: absentSubscriber, absentSubscriberDiagnosticSM: {absent: true}}
  - attach: b
  - expect:
      - vmsc -> hlr: readyForSM
        with: {version: 2}
      - hlr -> iwmsc: alertServiceCentre
  - check: {subscriber: b, mnrf: false, inbox: [{from: a, text: Hello}]}
