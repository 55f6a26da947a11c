# Each scenario has a TP-MR of its own, so that a late report is not taken for another's.
name: A status report tells the sender of the delivery
spec: [TS 23.040 3.2.9, TS 23.040 9.2.2.3, TS 23.040 9.2.3.6, TS 23.040 9.2.3.14, TS 23.040 9.2.3.15, TS 23.040 9.2.3.26]
tags: [reports, smsc, gmsc]
needs: [status-reports]
map_version: any
steps:
  - sms: {from: a, to: b, text: Hello, status_report: true, mr: 111}
  - expect:
      - b -> vmsc: RP-ACK
      - vmsc -> a: RP-DATA
        with: {tp-mti: SMS-STATUS-REPORT, tp-mr: 111, tp-ra: "${b.msisdn}", tp-st: {any_of: [0, 1, {between: [0x10, 0x1F]}]}, tp-srq: false}
  - expect_none:
      - vmsc -> a: RP-DATA
        with: {tp-mr: 111, tp-st: {not: {between: [0x20, 0x3F]}}}
---
name: TP-SRI tells the recipient that a status report will be sent
spec: [TS 23.040 9.2.3.4]
tags: [reports, smsc]
needs: [status-reports]
map_version: any
steps:
  - sms: {from: a, to: b, text: Hello, status_report: true, mr: 112}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: Hello, tp-sri: true}
      - vmsc -> a: RP-DATA
        with: {tp-mr: 112, tp-st: {any_of: [0, 1, {between: [0x10, 0x1F]}]}}
---
name: A status report has the times of arrival and of delivery, and says that no more wait
spec: [TS 23.040 9.2.3.13, TS 23.040 9.2.2.3, TS 23.040 9.2.3.2]
tags: [reports, smsc]
needs: [status-reports]
map_version: any
steps:
  - sms: {from: b, to: a, text: Hello, status_report: true, mr: 113}
  - expect:
      - vmsc -> b: RP-DATA
        with: {tp-mr: 113, tp-st: {any_of: [0, 1, {between: [0x10, 0x1F]}]}, tp-scts: {within: 10m}, tp-dt: {within: 10m}, tp-mms: 1}
---
name: A late status report has the TP-SCTS of the SMS-SUBMIT-REPORT
spec: [TS 23.040 9.2.2.2a, TS 23.040 9.2.2.3]
tags: [reports, alert, smsc]
needs: [status-reports, submit-report, alerts]
map_version: any
steps:
  - detach: b
  - sms: {from: a, to: b, text: Hello, status_report: true, mr: 114}
  - expect_unordered:
      - iwmsc -> vmsc: mo-ForwardSM result
        save: {stamp: tp-scts}
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - wait: 2s
  - attach: b
  - expect:
      - vmsc -> a: RP-DATA
        with: {tp-mr: 114, tp-st: {any_of: [0, 1, {between: [0x10, 0x1F]}]}, tp-scts: "${stamp}"}
---
name: Each part of a long message has its own status report
spec: [TS 23.040 9.2.3.24.1, TS 23.040 9.2.3.6]
tags: [reports, long, smsc]
needs: [status-reports]
map_version: any
steps:
  - sms: {from: a, to: b, status_report: true, mr: 115, text: The quick brown fox jumps over the lazy dog. The quick brown fox jumps over the lazy dog. The quick brown fox jumps over the lazy dog. The quick brown fox jumps over the lazy dog.}
  - expect_unordered:
      - vmsc -> a: RP-DATA
        with: {tp-mr: 115, tp-st: {any_of: [0, 1, {between: [0x10, 0x1F]}]}}
      - vmsc -> a: RP-DATA
        with: {tp-mr: 116, tp-st: {any_of: [0, 1, {between: [0x10, 0x1F]}]}}
---
# It needs no alert, so it also finds a service centre that drops the message. Then the message may stay.
name: No final status report comes while the recipient is absent
spec: [TS 23.040 9.2.3.15, TS 23.040 3.3.2, TS 23.040 6.1]
tags: [reports, smsc]
needs: [status-reports]
map_version: any
steps:
  - detach: c
  - sms: {from: a, to: c, text: Hello, status_report: true, mr: 117}
  - wait: 2s
  - expect_none:
      - vmsc -> a: RP-DATA
        with: {tp-mr: 117, tp-st: {present: true, not: {between: [0x20, 0x3F]}}}
  - attach: c
---
name: A status report waits for an absent sender like any message
spec: [TS 23.040 3.2.9]
tags: [reports, alert, smsc, gmsc]
needs: [status-reports, alerts]
map_version: any
steps:
  - detach: b
  - sms: {from: a, to: b, text: Hello, status_report: true, mr: 118}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - detach: a
  - attach: b
  - expect_unordered:
      - b -> vmsc: RP-ACK
      - gmsc -> hlr: reportSM-DeliveryStatus
        with: {msisdn: "${a.msisdn}", sm-DeliveryOutcome: {not: successfulTransfer}}
  - attach: a
  - expect:
      - vmsc -> a: RP-DATA
        with: {tp-mr: 118, tp-st: {any_of: [0, 1, {between: [0x10, 0x1F]}]}}
---
name: The sender of a message to an unknown number learns that it failed
spec: [TS 23.040 3.2.9, TS 23.040 9.2.3.15, TS 23.040 8.2.2]
tags: [reports, error, smsc]
needs: [status-reports, permanent-errors]
map_version: any
steps:
  - sms: {from: a, to: +447700900994, text: Anyone there?, status_report: true, mr: 119}
  - expect:
      - any_of:
          - vmsc -> a: RP-DATA
            with: {tp-mr: 119, tp-ra: +447700900994, tp-st: {between: [0x40, 0x7F]}}
          - iwmsc -> vmsc: mo-ForwardSM error
---
name: A message that the MSC refuses for good is not reported as delivered
spec: [TS 23.040 9.2.3.15, TS 23.040 3.3.2]
tags: [reports, error, smsc]
needs: [status-reports, alerts]
map_version: any
steps:
  - fault: {element: vmsc, operation: mt-ForwardSM, subscriber: c, error: illegalSubscriber}
  - sms: {from: a, to: c, text: Hello, status_report: true, mr: 120}
  - wait: 2s
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error illegalSubscriber
  - expect_none:
      - vmsc -> a: RP-DATA
        with: {tp-mr: 120, tp-st: {between: [0, 0x1F]}}
---
name: The sender learns that its message has expired
spec: [TS 23.040 3.2.9, TS 23.040 9.2.3.15]
tags: [reports, validity, smsc]
needs: [status-reports, enhanced-validity, alerts]
map_version: any
steps:
  - detach: b
  - sms: {from: a, to: b, text: Stale, validity: enhanced 2s, status_report: true, mr: 121}
  - wait: 4s
  - attach: b # a service centre may notice the expiry only now
  - expect:
      - vmsc -> a: RP-DATA
        with: {tp-mr: 121, tp-ra: "${b.msisdn}", tp-st: {any_of: [0x46, {between: [0x50, 0x7F]}]}}
---
name: A replaced message is not reported as received
spec: [TS 23.040 9.2.3.15, TS 23.040 6.2]
tags: [reports, smsc]
needs: [status-reports, alerts]
map_version: any
steps:
  - detach: b
  - sms: {from: a, to: b, text: Old, pid: 0x43, status_report: true, mr: 122}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - sms: {from: a, to: b, text: New, pid: 0x43, status_report: true, mr: 123}
  - attach: b
  - expect:
      - vmsc -> a: RP-DATA
        with: {tp-mr: 123, tp-st: {any_of: [0, 1, {between: [0x10, 0x1F]}]}}
  - expect_none:
      - vmsc -> a: RP-DATA
        with: {tp-mr: 122, tp-st: 0}
