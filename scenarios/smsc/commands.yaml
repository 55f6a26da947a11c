name: A command of a reserved type is refused
spec: [TS 23.040 9.2.3.19]
tags: [commands, error, smsc, iwmsc]
map_version: any
steps:
  - command: {from: a, to: b, type: 4, message: 130}
  - expect:
      - iwmsc -> vmsc: mo-ForwardSM error
---
name: A command to delete a message that does not exist is refused
spec: [TS 23.040 9.2.3.19]
tags: [commands, error, smsc, iwmsc]
map_version: any
steps:
  - command: {from: a, to: b, type: delete, message: 131}
  - expect:
      - iwmsc -> vmsc: mo-ForwardSM error
---
name: A command deletes the message that it names, and no other
spec: [TS 23.040 9.2.3.19, TS 23.040 9.2.3.18]
tags: [commands, smsc, iwmsc]
needs: [commands, alerts]
map_version: any
steps:
  - detach: b
  - sms: {from: a, to: b, text: Keep, mr: 132}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - sms: {from: a, to: b, text: Regret, mr: 133}
  - wait: 2s # a message cannot be deleted during an attempt
  - check: {subscriber: a, sent: [{state: accepted}, {state: accepted}]}
  - command: {from: a, to: b, type: delete, message: 133}
  - expect:
      - iwmsc -> vmsc: mo-ForwardSM result
  - attach: b
  - sms: {from: a, to: b, text: Last}
  - expect_unordered:
      - vmsc -> b: RP-DATA
        with: {text: Keep}
      - vmsc -> b: RP-DATA
        with: {text: Last}
  - expect_none:
      - vmsc -> b: RP-DATA
        with: {text: Regret}
---
name: A handset cannot delete another's message
spec: [TS 23.040 9.2.3.18, TS 23.040 9.2.3.19]
tags: [commands, smsc]
needs: [commands, alerts]
map_version: any
steps:
  - detach: b
  - sms: {from: a, to: b, text: Keep, mr: 134}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - command: {from: c, to: b, type: delete, message: 134}
  - expect:
      - iwmsc -> vmsc: mo-ForwardSM error
  - attach: b
  - check: {subscriber: b, inbox: [{text: Keep}]}
---
name: A deletion is reported if the message asked for a status report
spec: [TS 23.040 9.2.3.19, TS 23.040 9.2.3.15]
tags: [commands, reports, smsc]
needs: [commands, status-reports, alerts]
map_version: any
steps:
  - detach: b
  - sms: {from: a, to: b, text: Regret, mr: 135, status_report: true}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - command: {from: a, to: b, type: delete, message: 135}
  - expect:
      - vmsc -> a: RP-DATA
        with: {tp-ra: "${b.msisdn}", tp-st: 0x47}
---
name: An enquiry about a waiting message says that it is still being tried
spec: [TS 23.040 9.2.3.19, TS 23.040 9.2.2.3, TS 23.040 9.2.3.26]
tags: [commands, reports, smsc]
needs: [enquiry, alerts]
map_version: any
steps:
  - detach: b
  - sms: {from: a, to: b, text: Hello, mr: 136}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - command: {from: a, to: b, type: enquiry, message: 136}
  - expect:
      - vmsc -> a: RP-DATA
        with: {tp-mr: 136, tp-ra: "${b.msisdn}", tp-srq: true, tp-st: {between: [0x20, 0x3F]}}
  - attach: b
  - check: {subscriber: b, inbox: [{text: Hello}]}
---
name: An enquiry about no message is refused, or answered that none exists
spec: [TS 23.040 9.2.3.19, TS 23.040 9.2.3.15]
tags: [commands, reports, smsc]
map_version: any
steps:
  - command: {from: a, to: b, type: enquiry, message: 137}
  - expect:
      - any_of:
          - vmsc -> a: RP-DATA
            with: {tp-mr: 137, tp-srq: true, tp-st: {any_of: [0x49, {between: [0x50, 0x5F]}]}}
          - iwmsc -> vmsc: mo-ForwardSM error
---
name: A command cancels the request for a status report
spec: [TS 23.040 9.2.3.19]
tags: [commands, reports, smsc]
needs: [cancel-report, alerts]
map_version: any
steps:
  - detach: b
  - sms: {from: a, to: b, text: Hello, mr: 138, status_report: true}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - command: {from: a, to: b, type: cancel-status-report, message: 138}
  - expect:
      - iwmsc -> vmsc: mo-ForwardSM result
  - attach: b
  - sms: {from: a, to: b, text: Last, mr: 139, status_report: true}
  - expect_unordered:
      - vmsc -> b: RP-DATA
        with: {text: Hello}
      - vmsc -> a: RP-DATA
        with: {tp-mr: 139, tp-st: {any_of: [0, 1, {between: [0x10, 0x1F]}]}}
  - expect_none:
      - vmsc -> a: RP-DATA
        with: {tp-mr: 138, tp-st: {any_of: [0, 1, {between: [0x10, 0x1F]}]}}
---
name: A command asks for a status report afterwards
spec: [TS 23.040 9.2.3.19]
tags: [commands, reports, smsc]
needs: [enable-report, alerts]
map_version: any
steps:
  - detach: b
  - sms: {from: a, to: b, text: Hello, mr: 140}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - command: {from: a, to: b, type: enable-status-report, message: 140}
  - expect:
      - iwmsc -> vmsc: mo-ForwardSM result
  - attach: b
  - expect:
      - vmsc -> a: RP-DATA
        with: {tp-mr: 140, tp-st: {any_of: [0, 1, {between: [0x10, 0x1F]}]}}
