name: A bind with the wrong password does not succeed
spec: [SMPP 3.4 4.1]
tags: [smpp, smsc]
steps:
  - bind: {with: {password: not-this}}
  - expect_none:
      - smsc -> sme: bind_transceiver_resp
---
name: A submit_sm in UCS2 reaches the handset
spec: [SMPP 3.4 4.4, SMPP 3.4 5.2.19]
tags: [smpp, smsc, gmsc]
needs: [ucs2]
map_version: any
steps:
  - submit_sm: {from: +447700900555, to: b, text: Привет, with: {data_coding: 8}}
  - expect:
      - smsc -> sme: submit_sm_resp
        with: {message_id: {present: true}}
  - check: {subscriber: b, inbox: [{from: +447700900555, text: Привет}]}
---
name: A submit_sm with a sender ID reaches the handset
spec: [SMPP 3.4 4.4, SMPP 3.4 5.2.5, TS 23.040 9.1.2.5]
tags: [smpp, smsc, gmsc]
map_version: any
steps:
  - submit_sm: {from: Bank, to: b, text: Code 4711}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {tp-oa: Bank, text: Code 4711}
      - vmsc -> gmsc: mt-ForwardSM result
---
name: A delivery receipt that was asked for follows the delivery
spec: [SMPP 3.4 5.2.17, SMPP 3.4 5.2.12]
tags: [smpp, smsc, gmsc]
map_version: any
steps:
  - submit_sm: {to: b, text: Hello, with: {registered_delivery: 1}}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: Hello}
      - smsc -> sme: deliver_sm
        with: {esm_class: 4, message_state: {any_of: [DELIVERED, {absent: true}]}}
---
name: No delivery receipt comes until the absent recipient has the message
spec: [SMPP 3.4 5.2.17, TS 23.040 3.2.7]
tags: [smpp, alert, smsc, gmsc]
needs: [alerts]
map_version: any
steps:
  - detach: b
  - submit_sm: {to: b, text: Hello, with: {registered_delivery: 1}}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - expect_none:
      - smsc -> sme: deliver_sm
        with: {esm_class: 4, source_addr: "${b.msisdn}"}
  - attach: b
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: Hello}
      - smsc -> sme: deliver_sm
        with: {esm_class: 4}
---
name: A waiting message can be queried and cancelled
spec: [SMPP 3.4 4.8, SMPP 3.4 4.9]
tags: [smpp, smsc, gmsc]
needs: [alerts]
map_version: any
steps:
  - detach: b
  - submit_sm: {to: b, text: Regret}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - query_sm: {}
  - cancel_sm: {to: b}
  - expect:
      - smsc -> sme: query_sm_resp
        with: {message_state: ENROUTE}
      - smsc -> sme: cancel_sm_resp
  - attach: b
  - submit_sm: {to: b, text: Last}
  - check: {subscriber: b, inbox: [{text: Last}]}
---
name: A waiting message can be replaced
spec: [SMPP 3.4 4.10]
tags: [smpp, smsc, gmsc]
needs: [alerts]
map_version: any
steps:
  - detach: b
  - submit_sm: {to: b, text: At six}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - replace_sm: {text: At seven}
  - expect:
      - smsc -> sme: replace_sm_resp
  - attach: b
  - check: {subscriber: b, inbox: [{text: At seven}]}
