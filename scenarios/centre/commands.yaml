name: An enquiry is answered with the state of the message
spec: [TS 23.040 9.2.2.3, TS 23.040 9.2.3.19]
tags: [centre, commands, smsc]
own: true
steps:
  - detach: b
  - sms: {from: a, to: b, text: Hello, mr: 9}
  - command: {from: a, to: b, type: enquiry, message: 9}
  - command: {from: c, to: b, type: enquiry, message: 9}
  - check: {subscriber: a, reports: [{mr: 9, status: 0x22, command: true}]}
  - check: {subscriber: c, reports: [{mr: 9, status: 0x49, command: true}]}
---
name: A deleted message is not delivered
spec: [TS 23.040 9.2.3.19]
tags: [centre, commands, smsc, iwmsc]
own: true
steps:
  - detach: b
  - sms: {from: a, to: b, text: Regret, mr: 10, status_report: true}
  - expect:
      - gmsc -> hlr: reportSM-DeliveryStatus
  - command: {from: a, to: b, type: delete, message: 10}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {tp-st: 0x47}
  - attach: b
  - expect_none:
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: Regret}
---
name: Commands withdraw and grant the request for a status report
spec: [TS 23.040 9.2.3.19]
tags: [centre, commands, smsc]
own: true
steps:
  - detach: b
  - sms: {from: a, to: b, text: First, mr: 11, status_report: true}
  - sms: {from: a, to: b, text: Second, mr: 12}
  - command: {from: a, to: b, type: 1, message: 11}
  - command: {from: a, to: b, type: 3, message: 12}
  - attach: b
  - check: {subscriber: a, reports: [{mr: 12, status: 0}]}
