name: The HLR tells a second service centre that it is not on the list
spec: [TS 29.002 12.6.1, TS 29.002 7.6.8.3]
tags: [alert, hlr]
steps:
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
