name: Each path has its own flag and reason, and either one coming back brings the alert
spec: [TS 29.002 12.6.1, TS 29.002 23.3.2, TS 29.002 23.4.4]
tags: [alert, gprs, hlr]
own: true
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
---
name: With MNRF and MNRG set, the return at the SGSN brings the alert and opens that path
spec: [TS 23.040 3.2.6, TS 29.002 12.6.1]
tags: [alert, gprs, hlr]
needs: [gprs, waiting-data]
map_version: any
lab: {elements: {sgsn: {role: sgsn, gt: 447700900006, point_code: 6}}}
steps:
  - invoke: {from: sgsn, to: hlr, operation: updateGprsLocation, subscriber: c}
  - expect:
      - hlr -> sgsn: updateGprsLocation result
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: c, with: {sm-DeliveryOutcome: absentSubscriber, gprsSupportIndicator: true, additionalSM-DeliveryOutcome: absentSubscriber}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: c, with: {sm-RP-PRI: false, gprsSupportIndicator: true}}
  - expect_unordered:
      - hlr -> gmsc: sendRoutingInfoForSM error absentSubscriberSM
      - hlr -> gmsc: informServiceCentre
        with: {mnrf-Set: true, mnrg-Set: true}
  - invoke: {from: sgsn, to: hlr, operation: readyForSM, subscriber: c, with: {alertReason: ms-Present, alertReasonIndicator: true}}
  - expect:
      - hlr -> iwmsc: alertServiceCentre
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: c, with: {sm-RP-PRI: false, gprsSupportIndicator: true}}
  - expect:
      - any_of:
          - hlr -> gmsc: sendRoutingInfoForSM result
            with: {networkNode-Number: "${sgsn.gt}"}
          - hlr -> gmsc: sendRoutingInfoForSM result
            with: {sgsn-Number: "${sgsn.gt}"}
  - expect_none:
      - hlr -> gmsc: informServiceCentre
        with: {mnrg-Set: true}
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: c, with: {alertReason: ms-Present}}
  - expect:
      - hlr -> vmsc: readyForSM result
