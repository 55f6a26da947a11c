name: SMS-COMMAND to enquire about a message
spec: [TS 23.040 9.2.3.19]
needs: [alerts, status-reports]
map_version: any
timeout: 2s
steps:
  - detach: c
  - sms: {from: a, to: c, text: Probe, mr: 202}
  - expect_unordered:
      - iwmsc -> vmsc: mo-ForwardSM result
      - vmsc -> gmsc: mt-ForwardSM error
  - command: {from: a, to: c, type: enquiry, message: 202}
  - expect:
      - iwmsc -> vmsc: mo-ForwardSM result
  - attach: c
