name: The GMSC reports ${error} to the HLR as absence
spec: [TS 29.002 23.3.1, GSM 09.02 20.5.2]
tags: [gateway, gmsc]
own: true
matrix:
  error: [absentSubscriberSM, unidentifiedSubscriber]
steps:
  - fault: {element: vmsc, operation: mt-ForwardSM, times: 1, error: "${error}"}
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - gmsc -> hlr: reportSM-DeliveryStatus
        with: {msisdn: "${b.msisdn}", serviceCentreAddress: "${smsc.gt}", sm-DeliveryOutcome: absentSubscriber}
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM result
---
name: An unidentified subscriber is reported to the HLR as an absent one
spec: [TS 29.002 23.3.1, GSM 09.02 20.5.2]
tags: [gateway, gmsc]
needs: [alerts]
map_version: any
steps:
  - fault: {element: vmsc, operation: mt-ForwardSM, subscriber: b, error: unidentifiedSubscriber}
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - gmsc -> hlr: reportSM-DeliveryStatus
        with: {msisdn: "${b.msisdn}", sm-DeliveryOutcome: {any_of: [absentSubscriber, {absent: true}]}}
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - fault: clear
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM result
---
name: The GMSC does not report a permanent failure to the HLR
spec: [TS 29.002 23.3.1, GSM 09.02 20.5.2]
tags: [gateway, gmsc]
needs: [alerts]
map_version: any
steps:
  - fault: {element: vmsc, operation: mt-ForwardSM, subscriber: c, error: illegalEquipment}
  - sms: {from: a, to: c, text: Hello}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error illegalEquipment
  - expect_none:
      - gmsc -> hlr: reportSM-DeliveryStatus
        with: {msisdn: "${c.msisdn}"}
---
name: A delivery in spite of MNRF is reported as a success
spec: [TS 29.002 23.5, TS 23.040 3.2.5]
tags: [gateway, gmsc]
own: true
steps:
  - invoke: {from: gmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: absentSubscriber}}
  - sms: {from: Bank, to: b, text: Hello, priority: true}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM result
      - gmsc -> hlr: reportSM-DeliveryStatus
        with: {sm-DeliveryOutcome: successfulTransfer}
---
name: Waiting messages share one routing query and one dialogue
spec: [TS 29.002 23.3, TS 29.002 23.3.1]
tags: [gateway, gmsc]
own: true
steps:
  - detach: b
  - sms: {from: Bank, to: b, text: First}
  - sms: {from: Bank, to: b, text: Second}
  - check: {queue: [{text: First}, {text: Second}]}
  - attach: b
  - expect:
      - gmsc -> hlr: sendRoutingInfoForSM
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: First, moreMessagesToSend: true}
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: Second, moreMessagesToSend: false, noSM-RP-DA: true}
  - expect_none:
      - gmsc -> hlr: sendRoutingInfoForSM
