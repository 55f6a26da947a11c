name: The GMSC addresses the MSC by the LMSI that the HLR gave
spec: [TS 29.002 23.3.1]
tags: [gateway, gmsc]
own: true
lab: {elements: {vmsc2: {role: vmsc, gt: 447700900005, point_code: 5, lmsi: true}}}
steps:
  - move: {subscriber: b, to: vmsc2}
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
        save: {lmsi: lmsi}
  - expect:
      - gmsc -> vmsc2: mt-ForwardSM
        with: {sm-RP-DA.lmsi: "${lmsi}"}
      - vmsc2 -> gmsc: mt-ForwardSM result
---
name: An alert for the MSISDN-Alert releases messages to the other number
spec: [TS 29.002 12.3, TS 23.040 3.2.7]
tags: [gateway, alert, gmsc, smsc]
own: true
subscribers: {b: {msisdn_alert: +447700900199}}
steps:
  - detach: b
  - sms: {from: a, to: b, text: Hello}
  - attach: b
  - expect:
      - hlr -> iwmsc: alertServiceCentre
        with: {msisdn: +447700900199}
      - vmsc -> gmsc: mt-ForwardSM result
