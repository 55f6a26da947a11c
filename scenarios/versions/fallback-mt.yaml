name: mt-ForwardSM becomes forwardSM for a version ${v} MSC
spec: [TS 29.002 5.2.1, TS 29.002 17.3.2.26]
tags: [versions, mt, gmsc]
own: true
matrix:
  v: [1, 2]
lab:
  elements:
    vmsc: {map_version: "${v}"}
steps:
  - sms: {from: Bank, to: b, text: Hello}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
      - vmsc -> gmsc: abort
      - gmsc -> vmsc: forwardSM
        with: {version: "${v}", text: Hello}
      - vmsc -> gmsc: forwardSM result
  - check: {subscriber: b, inbox: [{text: Hello}]}
