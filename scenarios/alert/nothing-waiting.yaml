name: Attaching with nothing waiting alerts nobody
spec: [TS 29.002 23.4, TS 23.040 3.2.6]
tags: [alert, hlr, vmsc]
own: true
steps:
  - detach: b
  - check: {subscriber: b, attached: false, mnrf: false, vlr_mnrf: false}
  - attach: b
  - expect_none: [readyForSM, alertServiceCentre]
  - check: {subscriber: b, attached: true}
