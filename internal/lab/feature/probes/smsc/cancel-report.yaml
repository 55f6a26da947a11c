name: SMS-COMMAND to cancel a status report
spec: [TS 23.040 9.2.3.19]
needs: [alerts, status-reports]
map_version: any
timeout: 2s
steps:
  - detach: c
  - sms: {from: a, to: c, text: Probe, mr: 203, status_report: true}
  - expect_unordered:
      - iwmsc -> vmsc: mo-ForwardSM result
      - vmsc -> gmsc: mt-ForwardSM error
  - command: {from: a, to: c, type: cancel-status-report, message: 203}
  - expect:
      - iwmsc -> vmsc: mo-ForwardSM result
  - attach: c
