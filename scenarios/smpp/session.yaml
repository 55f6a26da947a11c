name: A bind with the wrong password is refused
spec: [SMPP 3.4 4.1]
tags: [smpp, smsc]
own: true
steps:
  - bind: {with: {password: not-this}}
  - expect:
      - smsc -> sme: bind_transceiver_resp ESME_RINVPASWD or ESME_RBINDFAIL
---
name: A receiver may not submit
spec: [SMPP 3.4 2.3]
tags: [smpp, smsc]
map_version: any
steps:
  - bind: receiver
  - submit_sm: {to: b, text: Hello}
  - unbind: smsc
  - expect:
      - smsc -> sme: submit_sm_resp ESME_RINVBNDSTS
      - smsc -> sme: unbind_resp
  - expect_none: mt-ForwardSM
---
name: A handset's message is held for an application until it binds
spec: [SMPP 3.4 4.6]
tags: [smpp, mo]
lab:
  elements:
    smsc: {accounts: {shop: {password: secret, numbers: [4242]}}}
steps:
  - sms: {from: a, to: 4242, text: Grüße}
  - check: {subscriber: a, sent: [{state: accepted}]}
  - bind: {as: receiver, account: shop}
  - expect:
      - smsc -> sme: deliver_sm
        with: {source_addr: 447700900101, destination_addr: 4242, text: Grüße}
      - sme -> smsc: deliver_sm_resp
