# The message may stay at the service centre, so it is for c.
name: A new attempt after an alert
spec: [TS 23.040 3.2.7]
map_version: any
steps:
  - detach: c
  - sms: {from: a, to: c, text: Probe}
  - wait: 2s
  - attach: c
  - invoke: {from: hlr, to: smsc, operation: alertServiceCentre, subscriber: c}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error
      - vmsc -> c: RP-DATA
