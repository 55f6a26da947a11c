name: The IWMSC takes a version ${v} forwardSM for a service centre
spec: [TS 29.002 17.3.2.22, GSM 09.02]
tags: [versions, mo, iwmsc]
needs: ["iwmsc.map-v${v}"]
matrix:
  v: [1, 2]
steps:
  - invoke: {from: vmsc, to: iwmsc, operation: forwardSM, version: "${v}", subscriber: a, with: {sm-RP-UI: {submit: {to: "${b.msisdn}", text: Hello}}}}
  - expect:
      - iwmsc -> vmsc: forwardSM result
        with: {version: "${v}", sm-RP-UI: {absent: true}}
  - check: {subscriber: b, inbox: [{from: a, text: Hello}]}
