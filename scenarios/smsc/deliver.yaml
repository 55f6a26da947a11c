name: An SMS-DELIVER has the sender and the content of the submission
spec: [TS 23.040 9.2.2.1, TS 23.040 9.2.3.7]
tags: [mt, smsc]
map_version: any
steps:
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {tp-mti: SMS-DELIVER, tp-oa: "${a.msisdn}", tp-pid: 0, tp-udhi: false, tp-udl: 5, text: Hello}
      - vmsc -> gmsc: mt-ForwardSM result
---
name: TP-SCTS is the present time, whatever its time zone
spec: [TS 23.040 6.2, TS 23.040 9.2.3.11]
tags: [mt, smsc]
map_version: any
steps:
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: Hello, tp-scts: {within: 10m}}
      - vmsc -> gmsc: mt-ForwardSM result
---
name: Messages from two senders to one handset differ in TP-SCTS
spec: [TS 23.040 6.2]
tags: [mt, smsc]
map_version: any
steps:
  - sms: {from: a, to: b, text: One}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: One}
        save: {stamp: tp-scts}
      - vmsc -> gmsc: mt-ForwardSM result
  - sms: {from: c, to: b, text: Two}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: Two, tp-scts: {not: "${stamp}"}}
      - vmsc -> gmsc: mt-ForwardSM result
---
name: Messages that arrive within a second differ in TP-SCTS
spec: [TS 23.040 6.2]
tags: [mt, long, smsc]
map_version: any
steps:
  - sms: {from: a, to: b, text: The quick brown fox jumps over the lazy dog. The quick brown fox jumps over the lazy dog. The quick brown fox jumps over the lazy dog. The quick brown fox jumps over the lazy dog.}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {concat.total: 2}
        save: {part: concat.seq, stamp: tp-scts}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {concat.seq: {present: true, not: "${part}"}, tp-scts: {not: "${stamp}"}}
      - vmsc -> gmsc: mt-ForwardSM result
---
name: TP-SCTS stays the time of arrival in a later attempt
spec: [TS 23.040 6.2, TS 23.040 3.2.2]
tags: [mt, alert, smsc]
needs: [alerts]
map_version: any
steps:
  - detach: b
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: Hello}
        save: {stamp: tp-scts}
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - wait: 2s
  - attach: b
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: Hello, tp-scts: "${stamp}"}
      - vmsc -> gmsc: mt-ForwardSM result
---
name: The only waiting message says that no more wait
spec: [TS 23.040 9.2.3.2, TS 29.002 23.3.1]
tags: [mt, gmsc, smsc]
map_version: any
steps:
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: Hello, tp-mms: 1, moreMessagesToSend: false}
      - vmsc -> gmsc: mt-ForwardSM result
---
name: TP-MMS says that more messages wait, until the last
spec: [TS 23.040 9.2.3.2, TS 23.040 3.2.4]
tags: [mt, alert, smsc]
needs: [alerts]
map_version: any
steps:
  - detach: b
  - sms: {from: a, to: b, text: First}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - sms: {from: c, to: b, text: Second}
  - sms: {from: a, to: b, text: Third}
  - check: {subscriber: a, sent: [{state: accepted}, {state: accepted}]}
  - attach: b
  - expect:
      - vmsc -> b: RP-DATA
        with: {tp-mms: 0}
      - vmsc -> b: RP-DATA
        with: {tp-mms: 0}
      - vmsc -> b: RP-DATA
        with: {tp-mms: 1}
  - check: {subscriber: b, stored: 3}
---
name: A message for another handset does not count in TP-MMS
spec: [TS 23.040 9.2.3.2]
tags: [mt, smsc]
needs: [alerts]
map_version: any
steps:
  - detach: c
  - sms: {from: a, to: c, text: For c}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - sms: {from: a, to: b, text: For b}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: For b, tp-mms: 1}
      - vmsc -> gmsc: mt-ForwardSM result
  - attach: c
  - expect:
      - vmsc -> c: RP-DATA
        with: {text: For c}
---
name: Only one part of a long message is outstanding at a time
spec: [TS 23.040 6.2]
tags: [mt, long, gmsc, smsc]
map_version: any
steps:
  - fault: {element: vmsc, operation: mt-ForwardSM, subscriber: b, times: 1, delay: 1s}
  - sms: {from: a, to: b, text: The quick brown fox jumps over the lazy dog. The quick brown fox jumps over the lazy dog. The quick brown fox jumps over the lazy dog. The quick brown fox jumps over the lazy dog.}
  - wait: 1s
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {concat.total: 2}
      - vmsc -> gmsc: mt-ForwardSM result
      - gmsc -> vmsc: mt-ForwardSM
        with: {concat.total: 2}
      - vmsc -> gmsc: mt-ForwardSM result
  - expect_none:
      - gmsc -> vmsc: mt-ForwardSM
        with: {concat.total: 2}
---
name: After an alert only one of the waiting messages is outstanding at a time
spec: [TS 23.040 6.2]
tags: [mt, alert, gmsc, smsc]
needs: [alerts]
map_version: any
steps:
  - detach: b
  - sms: {from: a, to: b, text: First}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - sms: {from: c, to: b, text: Second}
  - expect:
      - iwmsc -> vmsc: mo-ForwardSM result
  - wait: 2s # for any attempt that the new message prompts
  - check: {subscriber: b, stored: 0}
  - fault: {element: vmsc, operation: mt-ForwardSM, subscriber: b, times: 1, delay: 1s}
  - attach: b
  - wait: 1s
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: {any_of: [First, Second]}}
      - vmsc -> gmsc: mt-ForwardSM result
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: {any_of: [First, Second]}}
      - vmsc -> gmsc: mt-ForwardSM result
---
name: A delivered message does not come again, even after an alert
spec: [TS 23.040 6.1, TS 23.040 10.1]
tags: [mt, alert, smsc]
map_version: any
steps:
  - sms: {from: a, to: b, text: Once}
  - check: {subscriber: b, inbox: [{text: Once}]}
  - invoke: {from: hlr, to: smsc, operation: alertServiceCentre, subscriber: b}
  - sms: {from: a, to: b, text: Last}
  - check: {subscriber: b, inbox: [{text: Once}, {text: Last}]}
