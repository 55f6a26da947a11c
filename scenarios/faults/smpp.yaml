name: A fault throttles one submission to one number
spec: [SMPP 3.4 5.1.3]
tags: [faults, smpp]
own: true
steps:
  - fault: {operation: submit_sm, subscriber: b, error: ESME_RTHROTTLED, times: 1}
  - submit_sm: {to: c, text: Other}
  - submit_sm: {to: b, text: First}
  - expect:
      - smsc -> sme: submit_sm_resp ESME_RTHROTTLED
  - submit_sm: {to: b, text: Second}
  - check: {subscriber: b, inbox: [{text: Second}]}
  - check: {subscriber: c, inbox: [{text: Other}]}
---
name: A fault refuses the binds of one account
spec: [SMPP 3.4 4.1]
tags: [faults, smpp]
own: true
lab: {elements: {smsc: {accounts: {bank: {password: one}, shop: {password: two}}}}}
steps:
  - fault: {operation: bind, account: shop, error: ESME_RBINDFAIL}
  - bind: {as: transmitter, account: bank}
  - bind: {as: receiver, account: shop}
  - expect:
      - smsc -> sme: bind_transmitter_resp
      - smsc -> sme: bind_receiver_resp ESME_RBINDFAIL
---
name: A slow response comes after its delay, and the message is accepted then
spec: [SMPP 3.4 2.9]
tags: [faults, smpp]
own: true
steps:
  - fault: {operation: submit_sm, delay: 20s}
  - submit_sm: {to: b, text: Hello}
  - expect_none:
      - smsc -> sme: submit_sm_resp
  - check: {subscriber: b, inbox: []}
  - advance: 21s
  - expect:
      - smsc -> sme: submit_sm_resp
  - check: {subscriber: b, inbox: [{text: Hello}]}
---
name: With ${fault} there is no response, and only accepted lets the message through
spec: [SMPP 3.4 2.9]
tags: [faults, smpp]
own: true
matrix: {fault: [silence, disconnect]}
steps:
  - fault: {operation: submit_sm, "${fault}": true, times: 1}
  - fault: {operation: submit_sm, "${fault}": true, accepted: true}
  - submit_sm: {to: b, text: Lost}
  - submit_sm: {to: b, text: Accepted}
  - expect_none:
      - smsc -> sme: submit_sm_resp
  - check: {subscriber: b, inbox: [{text: Accepted}]}
---
name: After a dropped session the application must bind again
spec: [SMPP 3.4 2.2]
tags: [faults, smpp]
own: true
steps:
  - fault: {disconnect: true, times: 1}
  - submit_sm: {to: b, text: Lost}
  - submit_sm: {to: b, text: Again}
  - expect:
      - sme -> smsc: submit_sm
      - sme -> smsc: bind_transceiver
      - smsc -> sme: submit_sm_resp
---
name: An early receipt comes before the response that gives its id
spec: [SMPP 3.4 2.11]
tags: [faults, smpp]
own: true
steps:
  - fault: {receipt: early}
  - submit_sm: {to: b, text: Hello, with: {registered_delivery: 1}}
  - expect:
      - smsc -> sme: deliver_sm
        with: {receipt.stat: DELIVRD, receipted_message_id: "1"}
      - smsc -> sme: submit_sm_resp
        with: {message_id: "1"}
---
name: A response does not wait for ever for an early receipt
spec: [SMPP 3.4 2.11]
tags: [faults, smpp]
own: true
steps:
  - detach: b
  - fault: {receipt: early}
  - submit_sm: {to: b, text: Hello, with: {registered_delivery: 1}}
  - expect_none:
      - smsc -> sme: submit_sm_resp
  - advance: 11s
  - expect:
      - smsc -> sme: submit_sm_resp
---
name: A receipt comes twice, and the message once
spec: [SMPP 3.4 2.11]
tags: [faults, smpp]
own: true
steps:
  - fault: {receipt: twice}
  - submit_sm: {to: b, text: Hello, with: {registered_delivery: 1}}
  - expect:
      - smsc -> sme: deliver_sm
        with: {receipted_message_id: "1"}
      - smsc -> sme: deliver_sm
        with: {receipted_message_id: "1"}
  - check: {subscriber: b, inbox: [{text: Hello}]}
