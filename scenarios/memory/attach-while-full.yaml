name: Attaching alerts nobody while the memory is still full
spec: [TS 29.002 23.4]
tags: [mt, alert, memory, hlr]
own: true
steps:
  - memory: {subscriber: b, limit: 0}
  - sms: {from: a, to: b, text: Hello}
  - detach: b
  - advance: 1h # a retry finds the handset switched off
  - check: {subscriber: b, mcef: true, mnrf: true}
  - attach: b
  - expect:
      - vmsc -> hlr: readyForSM
        with: {alertReason: ms-Present}
  - expect_none: alertServiceCentre
  - check: {subscriber: b, mcef: true, mnrf: false, waiting_scs: [smsc], inbox: []}
  - memory: {subscriber: b, limit: 1}
  - expect:
      - hlr -> iwmsc: alertServiceCentre
  - check: {subscriber: b, mcef: false, inbox: [{text: Hello}]}
