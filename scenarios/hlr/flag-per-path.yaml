name: Each path has its own flag and reason, and either one coming back brings the alert
spec: [TS 29.002 12.6.1, TS 29.002 23.3.2, TS 29.002 23.4.4]
tags: [alert, gprs, hlr]
lab:
  elements:
    sgsn: {role: sgsn, gt: 447700900006, point_code: 6}
subscribers:
  b: {sgsn: sgsn}
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber, gprsSupportIndicator: true, absentSubscriberDiagnosticSM: 1, additionalSM-DeliveryOutcome: absentSubscriber, additionalAbsentSubscriberDiagnosticSM: 6}}
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false, gprsSupportIndicator: true}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error absentSubscriberSM
        with: {absentSubscriberDiagnosticSM: 1, additionalAbsentSubscriberDiagnosticSM: 6}
      - hlr -> gmsc: informServiceCentre
        with: {mnrf-Set: true, mnrg-Set: true}
  - invoke: {from: sgsn, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present, alertReasonIndicator: true}}
  - expect:
      - hlr -> iwmsc: alertServiceCentre
  - check: {subscriber: b, mnrf: true, mnrr: 1, mnrg: false, mnrr_gprs: none}
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false, gprsSupportIndicator: true}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
        with: {networkNode-Number: "${sgsn.gt}", gprsNodeIndicator: true}
