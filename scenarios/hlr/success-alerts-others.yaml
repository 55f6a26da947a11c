name: A successful delivery clears MCEF and alerts the service centre that still waits
spec: [TS 29.002 23.4, TS 29.002 23.5.2]
tags: [alert, memory, hlr]
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: memoryCapacityExceeded}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: successfulTransfer, serviceCentreAddress: "${iwmsc.gt}"}}
  - expect:
      - hlr -> iwmsc: alertServiceCentre
        with: {serviceCentreAddress: "${smsc.gt}"}
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
