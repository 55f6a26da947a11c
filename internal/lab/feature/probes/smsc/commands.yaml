name: SMS-COMMAND to delete a message
spec: [TS 23.040 9.2.3.19]
needs: [alerts]
map_version: any
timeout: 2s
steps:
  - detach: c
  - sms: {from: a, to: c, text: Probe, mr: 201}
  - expect_unordered:
      - iwmsc -> vmsc: mo-ForwardSM result
      - vmsc -> gmsc: mt-ForwardSM error
  - command: {from: a, to: c, type: delete, message: 201}
  - expect:
      - iwmsc -> vmsc: mo-ForwardSM result
  - attach: c
