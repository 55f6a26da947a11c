name: The HLR tells a second service centre that it is not on the list
spec: [TS 29.002 12.6.1, TS 29.002 7.6.8.3, GSM 09.02 20.3.3]
tags: [alert, hlr]
needs: [waiting-data, map-v2-or-later]
map_version: any
steps:
  # The global title of the IWMSC stands for a second SMSC. This acknowledges its alert, so that the HLR drops it.
  - fault: {element: iwmsc, operation: alertServiceCentre, raw: ""}
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: true, serviceCentreAddress: "${iwmsc.gt}"}}
  - expect:
      - hlr -> gmsc: informServiceCentre
        with: {mnrf-Set: true, sc-AddressNotIncluded: true}
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - expect:
      - hlr -> iwmsc: alertServiceCentre
---
name: A refusal for absence lists the SMSC that asked
spec: [GSM 09.02 20.3.3]
tags: [alert, hlr]
needs: [waiting-data, map-v2-or-later, several-smscs]
map_version: any
steps:
  # The global title of the IWMSC stands for a second SMSC. This acknowledges its alert, so that the HLR drops it.
  - fault: {element: iwmsc, operation: alertServiceCentre, raw: ""}
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false, serviceCentreAddress: "${iwmsc.gt}"}}
  - expect_unordered:
      - hlr -> gmsc: sendRoutingInfoForSM error absentSubscriberSM
      - hlr -> gmsc: informServiceCentre
        with: {mnrf-Set: true, sc-AddressNotIncluded: false}
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - expect_unordered:
      - hlr -> iwmsc: alertServiceCentre
        with: {serviceCentreAddress: "${smsc.gt}"}
      - hlr -> iwmsc: alertServiceCentre
        with: {serviceCentreAddress: "${iwmsc.gt}"}
