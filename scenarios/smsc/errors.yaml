name: A message is kept after ${error} from the MSC, and the HLR is not told
spec: [TS 23.040 3.3.2, TS 23.040 6.1, TS 29.002 23.3.1]
tags: [mt, error, gmsc, smsc]
needs: [alerts]
map_version: any
matrix:
  error: [subscriberBusyForMT-SMS, systemFailure, facilityNotSupported, unexpectedDataValue]
steps:
  - fault: {element: vmsc, operation: mt-ForwardSM, subscriber: b, error: "${error}"}
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error
  - expect_none:
      - gmsc -> hlr: reportSM-DeliveryStatus
        with: {msisdn: "${b.msisdn}"}
  - fault: clear
  - invoke: {from: hlr, to: smsc, operation: alertServiceCentre, subscriber: b}
  - check: {subscriber: b, inbox: [{text: Hello}]}
---
name: A message is kept after ${cause}, which is not reported as a full memory
spec: [TS 23.040 3.3.2, TS 23.040 6.1, TS 29.002 23.3.1]
tags: [mt, error, gmsc, smsc]
needs: [alerts]
map_version: any
matrix:
  cause: [equipmentProtocolError, equipmentNotSM-Equipped]
steps:
  - fault: {element: vmsc, operation: mt-ForwardSM, subscriber: b, error: sm-DeliveryFailure, with: {sm-EnumeratedDeliveryFailureCause: "${cause}"}}
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error
  - expect_none:
      - gmsc -> hlr: reportSM-DeliveryStatus
        with: {msisdn: "${b.msisdn}"}
  - fault: clear
  - invoke: {from: hlr, to: smsc, operation: alertServiceCentre, subscriber: b}
  - check: {subscriber: b, inbox: [{text: Hello}]}
---
name: A message is kept when the MSC answers with ${answer}
spec: [GSM 09.02 20.3.4, TS 23.040 3.3.2]
tags: [mt, error, gmsc, smsc]
needs: [alerts]
map_version: any
# An abort with no content may be taken for a version 1 peer, so the fault lasts.
matrix:
  - {answer: an abort, key: abort, value: true, line: abort}
  - {answer: a reject, key: reject, value: resourceLimitation, line: mt-ForwardSM reject}
steps:
  - fault: {element: vmsc, operation: mt-ForwardSM, subscriber: b, "${key}": "${value}"}
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: Hello}
      - vmsc -> gmsc: ${line}
  - fault: clear
  - invoke: {from: hlr, to: smsc, operation: alertServiceCentre, subscriber: b}
  - check: {subscriber: b, inbox: [{text: Hello}]}
---
# The message waits first, since an IWMSC that asks the HLR may refuse a submission (TS 23.040 8.2.2).
name: After ${error} from the HLR a message is kept and not forwarded
spec: [TS 23.040 8.1.1, TS 23.040 3.3.2, TS 23.040 6.1]
tags: [mt, error, gmsc, smsc]
needs: [alerts, fresh-routing]
map_version: any
matrix:
  error: [absentSubscriberSM, callBarred, facilityNotSupported, systemFailure]
steps:
  - detach: b
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - fault: {element: hlr, operation: sendRoutingInfoForSM, subscriber: b, error: "${error}"}
  - attach: b
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error
  - expect_none:
      - vmsc -> b: RP-DATA
  - fault: clear
  - invoke: {from: hlr, to: smsc, operation: alertServiceCentre, subscriber: b}
  - check: {subscriber: b, inbox: [{text: Hello}]}
---
name: A message to an unknown subscriber is not tried again
spec: [TS 23.040 3.3.2]
tags: [mt, error, smsc]
needs: [permanent-errors, alerts, fresh-routing]
map_version: any
steps:
  - fault: {element: hlr, operation: sendRoutingInfoForSM, subscriber: b, error: unknownSubscriber}
  - sms: {from: a, to: b, text: Lost}
  - expect:
      - hlr -> any: sendRoutingInfoForSM error unknownSubscriber
  - fault: clear
  - invoke: {from: hlr, to: smsc, operation: alertServiceCentre, subscriber: b}
  - sms: {from: a, to: b, text: Last}
  - check: {subscriber: b, inbox: [{text: Last}]}
