name: In version ${v} an MSC says ${error} as ${seen}
spec: [TS 29.002 17.6.5, GSM 09.02]
tags: [versions, errors]
matrix:
  - {v: 1, error: unidentifiedSubscriber, wire: forwardSM, seen: unidentifiedSubscriber}
  - {v: 1, error: illegalSubscriber, wire: forwardSM, seen: illegalSubscriber}
  - {v: 1, error: illegalEquipment, wire: forwardSM, seen: illegalSubscriber}
  - {v: 1, error: subscriberBusyForMT-SMS, wire: forwardSM, seen: systemFailure}
  - {v: 2, error: unidentifiedSubscriber, wire: forwardSM, seen: unidentifiedSubscriber}
  - {v: 2, error: illegalSubscriber, wire: forwardSM, seen: illegalSubscriber}
  - {v: 2, error: illegalEquipment, wire: forwardSM, seen: illegalEquipment}
  - {v: 2, error: subscriberBusyForMT-SMS, wire: forwardSM, seen: subscriberBusyForMT-SMS}
  - {v: 3, error: unidentifiedSubscriber, wire: mt-ForwardSM, seen: unidentifiedSubscriber}
  - {v: 3, error: illegalSubscriber, wire: mt-ForwardSM, seen: illegalSubscriber}
  - {v: 3, error: illegalEquipment, wire: mt-ForwardSM, seen: illegalEquipment}
  - {v: 3, error: subscriberBusyForMT-SMS, wire: mt-ForwardSM, seen: subscriberBusyForMT-SMS}
steps:
  - fault: {element: vmsc, operation: mt-ForwardSM, error: "${error}"}
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, version: "${v}", subscriber: b, with: {sm-RP-UI: {deliver: {from: Bank, text: Hello}}}}
  - expect:
      - vmsc -> gmsc: ${wire} error ${seen}
        with: {version: "${v}"}
