name: A handset is paged in its location area before it gets a message
spec: [TS 29.002 23.3.5, TS 29.002 12.7]
tags: [paging]
steps:
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - vmsc -> vmsc: SendInfoForMO-SMS result
      - vmsc -> vmsc: SendInfoForMT-SMS
      - vmsc -> vmsc: Page result
      - vmsc -> vmsc: SendInfoForMT-SMS result
      - vmsc -> b: RP-DATA
  - expect_none: [Search]
---
name: A handset that has left its location area is found by a search
spec: [TS 29.002 25.3]
tags: [paging]
steps:
  - radio: {subscriber: b, condition: other-area}
  - sms: {from: Bank, to: b, text: Hello}
  - advance: 6s
  - expect:
      - vmsc -> vmsc: Page error absentSubscriber
      - vmsc -> vmsc: Search result
      - vmsc -> gmsc: mt-ForwardSM result
---
name: A handset out of coverage is absent, and is served when it is back
spec: [TS 29.002 23.3.5, TS 23.040 3.3.2]
tags: [paging, vmsc]
own: true
steps:
  - radio: {subscriber: b, condition: no-coverage}
  - sms: {from: Bank, to: b, text: Hello}
  - advance: 11s
  - expect:
      - vmsc -> vmsc: Search error absentSubscriber
      - vmsc -> gmsc: mt-ForwardSM error absentSubscriberSM
        with: {absentSubscriberDiagnosticSM: 0}
  - check: {subscriber: b, attached: true, vlr_mnrf: true}
  - radio: {subscriber: b, condition: normal}
  - check: {subscriber: b, vlr_mnrf: false, inbox: [{text: Hello}]}
---
name: A second message during a transfer finds the subscriber busy
spec: [TS 29.002 7.6.1.4, TS 29.002 23.3.3]
tags: [paging, vmsc]
own: true
steps:
  - radio: {subscriber: b, condition: silent}
  - invoke: &forward {from: gmsc, to: vmsc, operation: mt-ForwardSM, subscriber: b, with: {sm-RP-UI: {deliver: {from: Bank, text: Hi}}}}
  - invoke: *forward
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error subscriberBusyForMT-SMS
  - advance: 41s
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error sm-DeliveryFailure
        with: {sm-EnumeratedDeliveryFailureCause: equipmentProtocolError}
---
name: Delivery to a handset that is ${condition} ends in ${error}
spec: [TS 23.040 11.1, TS 29.002 12.9.3]
tags: [paging, vmsc]
own: true
matrix:
  - {condition: busy, error: subscriberBusyForMT-SMS}
  - {condition: illegal-subscriber, error: illegalSubscriber}
  - {condition: illegal-equipment, error: illegalEquipment}
  - {condition: not-equipped, error: sm-DeliveryFailure}
steps:
  - radio: {subscriber: b, condition: "${condition}"}
  - sms: {from: Bank, to: b, text: Hello}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error ${error}
  - check: {subscriber: b, inbox: [], vlr_mnrf: false}
