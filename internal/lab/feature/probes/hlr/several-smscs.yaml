name: A waiting list with room for two SMSCs
spec: [TS 23.040 3.2.8]
needs: [waiting-data]
map_version: any
timeout: 2s
steps:
  # The global title of the IWMSC stands for a second SMSC. This acknowledges its alert, so that the HLR drops it.
  - fault: {element: iwmsc, operation: alertServiceCentre, raw: ""}
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - expect:
      - any_of:
          - hlr -> gmsc: reportSM-DeliveryStatus result
          - hlr -> gmsc: reportSM-DeliveryStatus error
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber, serviceCentreAddress: "${iwmsc.gt}"}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - wait: 1s
