name: mo-ForwardSM becomes forwardSM for a version ${v} IWMSC
spec: [TS 29.002 5.2.1, TS 29.002 17.3.2.22]
tags: [versions, mo, vmsc]
own: true
matrix:
  v: [1, 2]
lab:
  elements:
    iwmsc: {map_version: "${v}"}
steps:
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - vmsc -> iwmsc: mo-ForwardSM
      - iwmsc -> vmsc: abort
      - vmsc -> iwmsc: forwardSM
        with: {version: "${v}", imsi: {absent: true}}
      - iwmsc -> vmsc: forwardSM result
      - vmsc -> a: RP-ACK
