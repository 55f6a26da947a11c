name: Absence is reported to the HLR, and its alert brings the message
spec: [TS 29.002 23.3.1, GSM 09.02 20.5.2, TS 23.040 8.1.1, TS 23.040 8.3]
tags: [mt, alert, gmsc, iwmsc, smsc]
needs: [alerts]
map_version: any
steps:
  - detach: b
  - sms: {from: a, to: b, text: Grüße}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error absentSubscriberSM
      # Version 1 has no outcome.
      - gmsc -> hlr: reportSM-DeliveryStatus
        with: {msisdn: "${b.msisdn}", sm-DeliveryOutcome: {any_of: [absentSubscriber, {absent: true}]}, called-party.ssn: 6}
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - attach: b
  - expect:
      - hlr -> iwmsc: alertServiceCentre
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: Grüße}
      - vmsc -> gmsc: mt-ForwardSM result
---
name: The report of absence names the service centre that tried to deliver
spec: [TS 29.002 12.3, TS 23.040 8.1.1]
tags: [mt, alert, gmsc]
needs: [alerts]
map_version: any
steps:
  - detach: b
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: Hello}
        save: {centre: sm-RP-OA.serviceCentreAddressOA}
  - expect:
      - gmsc -> hlr: reportSM-DeliveryStatus
        with: {msisdn: "${b.msisdn}", serviceCentreAddress: "${centre}"}
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - attach: b
  - check: {subscriber: b, inbox: [{text: Hello}]}
---
name: The MSC's reason for an absence, ${reason}, is relayed to the HLR
spec: [TS 29.002 23.3.1, TS 23.040 8.1.1]
tags: [mt, alert, gmsc]
needs: [alerts, gmsc.map-v3]
map_version: any
matrix:
  - {reason: no paging response, diagnostic: 0}
  - {reason: IMSI detached, diagnostic: 1}
steps:
  - fault: {element: vmsc, operation: mt-ForwardSM, subscriber: b, error: absentSubscriberSM, with: {absentSubscriberDiagnosticSM: "${diagnostic}"}}
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - any_of:
          - gmsc -> hlr: reportSM-DeliveryStatus
            with: {msisdn: "${b.msisdn}", absentSubscriberDiagnosticSM: "${diagnostic}"}
          # Only version 3 has a reason, and a GMSC may remember a lower version for either peer.
          - gmsc -> hlr: reportSM-DeliveryStatus
            with: {msisdn: "${b.msisdn}", version: {not: 3}}
          - vmsc -> gmsc: mt-ForwardSM error
            with: {version: {not: 3}}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - fault: clear
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - check: {subscriber: b, inbox: [{text: Hello}]}
---
name: A full memory is reported to the HLR, and its alert brings the message
spec: [TS 29.002 23.3.1, GSM 09.02 20.5.2, TS 23.040 8.1.1]
tags: [mt, alert, memory, gmsc, iwmsc, smsc]
needs: [alerts, gmsc.map-v2]
map_version: any
steps:
  - memory: {subscriber: b, limit: 0}
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error sm-DeliveryFailure
      - gmsc -> hlr: reportSM-DeliveryStatus
        with: {msisdn: "${b.msisdn}", sm-DeliveryOutcome: {any_of: [memoryCapacityExceeded, {absent: true}]}}
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - memory: {subscriber: b, limit: none}
  - check: {subscriber: b, inbox: [{text: Hello}]}
---
name: A full memory is reported when the HLR has the flag but not this service centre
spec: [TS 29.002 23.3.1, GSM 09.02 20.3.4, TS 29.002 12.6]
tags: [mt, alert, memory, gmsc]
needs: [alerts, gmsc.map-v2]
map_version: any
steps:
  - invoke:
      from: vmsc
      to: hlr
      operation: reportSM-DeliveryStatus
      subscriber: b
      with: {serviceCentreAddress: "${vmsc.gt}", sm-DeliveryOutcome: memoryCapacityExceeded}
  - memory: {subscriber: b, limit: 0}
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - gmsc -> hlr: reportSM-DeliveryStatus
        with: {msisdn: "${b.msisdn}", serviceCentreAddress: {not: "${vmsc.gt}"}}
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - memory: {subscriber: b, limit: none}
  - check: {subscriber: b, inbox: [{text: Hello}]}
---
name: Absence is reported when the HLR lists the service centre for a full memory alone
spec: [TS 29.002 23.3.1, GSM 09.02 20.3.4]
tags: [mt, alert, memory, gmsc]
needs: [alerts, gmsc.map-v2]
map_version: any
steps:
  - invoke: {from: vmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: memoryCapacityExceeded}}
  - detach: b
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - gmsc -> hlr: reportSM-DeliveryStatus
        with: {msisdn: "${b.msisdn}", sm-DeliveryOutcome: {any_of: [absentSubscriber, {absent: true}]}}
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - attach: b
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: memoryAvailable}}
  - check: {subscriber: b, inbox: [{text: Hello}]}
---
name: A second absence is reported like the first
spec: [TS 29.002 23.3.1, GSM 09.02 20.5.2]
tags: [mt, alert, gmsc, smsc]
needs: [alerts]
map_version: any
steps:
  - detach: b
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - fault: {element: vmsc, operation: mt-ForwardSM, subscriber: b, error: absentSubscriberSM}
  - attach: b
  - expect:
      - hlr -> iwmsc: alertServiceCentre
      - vmsc -> gmsc: mt-ForwardSM error
      - gmsc -> hlr: reportSM-DeliveryStatus
        with: {msisdn: "${b.msisdn}"}
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - fault: clear
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, subscriber: b, with: {alertReason: ms-Present}}
  - check: {subscriber: b, inbox: [{text: Hello}]}
---
name: A delivery is not reported to the HLR as a failure
spec: [TS 29.002 23.3.1, TS 23.040 8.1.1]
tags: [mt, gmsc]
map_version: any
steps:
  - sms: {from: a, to: b, text: Hello}
  - check: {subscriber: b, inbox: [{text: Hello}]}
  - expect_none:
      - gmsc -> hlr: reportSM-DeliveryStatus
        with: {msisdn: "${b.msisdn}", sm-DeliveryOutcome: {not: successfulTransfer}}
---
name: One alert brings every waiting message, once
spec: [TS 23.040 3.2.7, TS 23.040 6.1]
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
  - expect:
      - iwmsc -> vmsc: mo-ForwardSM result
  - attach: b
  - expect_unordered:
      - vmsc -> b: RP-DATA
        with: {text: First, tp-oa: "${a.msisdn}"}
      - vmsc -> b: RP-DATA
        with: {text: Second, tp-oa: "${c.msisdn}"}
  - expect_none:
      - vmsc -> b: RP-DATA
---
name: When the memory fills between two parts, only the refused part comes again
spec: [TS 23.040 6.1, TS 23.040 3.3.2, GSM 09.02 20.3.4]
tags: [mt, alert, memory, long, gmsc, smsc]
needs: [alerts, gmsc.map-v2]
map_version: any
steps:
  - memory: {subscriber: b, limit: 1}
  - sms: {from: a, to: b, text: &text The quick brown fox jumps over the lazy dog. The quick brown fox jumps over the lazy dog. The quick brown fox jumps over the lazy dog. The quick brown fox jumps over the lazy dog.}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - memory: {subscriber: b, limit: none}
  - expect:
      - vmsc -> b: RP-DATA
  - check: {subscriber: b, inbox: [{text: *text, parts: 2}]}
  - expect_none:
      - vmsc -> b: RP-DATA
---
name: An alert is acknowledged though nothing waits
spec: [TS 29.002 12.5, GSM 09.02 20.4.4]
tags: [alert, iwmsc]
needs: [iwmsc.map-v2]
steps:
  - invoke: {from: hlr, to: smsc, operation: alertServiceCentre, subscriber: b}
  - expect:
      - iwmsc -> hlr: alertServiceCentre result
---
name: A message is kept when the HLR's waiting list is full
spec: [TS 23.040 3.2.8, TS 29.002 12.3]
tags: [mt, alert, gmsc, smsc]
needs: [alerts]
map_version: any
steps:
  - fault: {element: hlr, operation: reportSM-DeliveryStatus, subscriber: b, error: messageWaitingListFull}
  - detach: b
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus error messageWaitingListFull
  - attach: b
  - invoke: {from: hlr, to: smsc, operation: alertServiceCentre, subscriber: b}
  - check: {subscriber: b, inbox: [{text: Hello}]}
---
name: With no alert to come, a message is tried again by timer
spec: [TS 23.040 3.2.8]
tags: [mt, retry, smsc, slow]
map_version: any
steps:
  - fault: {element: hlr, operation: reportSM-DeliveryStatus, subscriber: b, error: messageWaitingListFull}
  - detach: b
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - hlr -> gmsc: reportSM-DeliveryStatus error messageWaitingListFull
  - attach: b
  # The clause sets no period; this allows an hour.
  - wait: 61m
  - check: {subscriber: b, inbox: [{text: Hello}]}
