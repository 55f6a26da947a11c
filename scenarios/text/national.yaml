name: ${language} text stays in 7 bits with its ${table} shift table
spec: [TS 23.038 6.2.1.2, TS 23.040 9.2.3.24.15]
tags: [text, smsc]
map_version: any
matrix:
  - {language: turkish, table: single, text: ğ, ud: 03240101d89c01}
  - {language: hindi, table: locking, text: क, ud: 03250106a800}
steps:
  - sms: {from: a, to: b, text: "${text}", language: "${language}"}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {tp-dcs: 0, tp-ud: "${ud}"}
  - check: {subscriber: b, inbox: [{text: "${text}", alphabet: gsm7}]}
