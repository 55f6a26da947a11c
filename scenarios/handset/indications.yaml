name: TP-DCS sets and clears the voicemail indication, and its text is discarded
spec: [TS 23.038 4]
tags: [handset]
steps:
  - sms: {from: Voicemail, to: b, text: New call, dcs: 0xC8}
  - check: {subscriber: b, waiting: {voicemail: 1}, inbox: []}
  - sms: {from: Voicemail, to: b, text: "", dcs: 0xC0}
  - check: {subscriber: b, waiting: {voicemail: 0}}
---
name: The header counts waiting messages, and can have the text stored
spec: [TS 23.040 9.2.3.24.2]
tags: [handset]
steps:
  - sms: {from: Mail, to: b, text: Four mails, mwi: {kind: email, count: 4}}
  - sms: {from: Fax, to: b, text: Two faxes, mwi: {kind: fax, count: 2, discard: true}}
  - check: {subscriber: b, waiting: {email: 4, fax: 2}, inbox: [{text: Four mails}]}
---
name: Application ports reach the handset
spec: [TS 23.040 9.2.3.24.4]
tags: [handset]
steps:
  - sms: {from: a, to: b, data: 010604, ports: {dst: 16000, src: 16001}}
  - check: {subscriber: b, inbox: [{data: 010604, ports: {dst: 16000, src: 16001}}]}
