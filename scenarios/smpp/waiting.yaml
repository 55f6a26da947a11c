name: A cancelled message is not delivered
spec: [SMPP 3.4 4.8, SMPP 3.4 4.9]
tags: [smpp, smsc, gmsc]
own: true
steps:
  - detach: b
  - submit_sm: {to: b, text: Regret}
  - query_sm: {}
  - cancel_sm: {to: b}
  - attach: b
  - expect:
      - smsc -> sme: query_sm_resp
        with: {message_state: ENROUTE}
      - smsc -> sme: cancel_sm_resp
  - check: {subscriber: b, inbox: []}
---
name: A replaced message is delivered with its new text
spec: [SMPP 3.4 4.10]
tags: [smpp, smsc, gmsc]
own: true
steps:
  - detach: b
  - submit_sm: {to: b, text: At six}
  - replace_sm: {text: At seven}
  - attach: b
  - check: {subscriber: b, inbox: [{text: At seven}]}
