name: A VMSC delivers to each of its subscribers
spec: [TS 23.040 8.1.2, GSM 09.02 20.3.1]
tags: [mt, vmsc]
map_version: any
timeout: 15s
lab: {elements: {gmsc: {handshake: always}}}
steps:
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, subscriber: a, with: {sm-RP-UI: {deliver: {from: Bank, text: Hello, tp-pid: 0x40}}}}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM result
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, subscriber: b, with: {sm-RP-UI: {deliver: {from: Bank, text: Hello, tp-pid: 0x40}}}}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM result
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, subscriber: c, with: {sm-RP-UI: {deliver: {from: Bank, text: Hello, tp-pid: 0x40}}}}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM result
---
name: A subscriber is free for the next message once a delivery has ended
spec: [GSM 09.02 20.3.1, TS 29.002 7.6.1.4]
tags: [mt, vmsc]
map_version: any
timeout: 15s
lab: {elements: {gmsc: {handshake: always}}}
steps:
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, subscriber: b, with: {sm-RP-UI: {deliver: {from: Bank, text: Hello, tp-pid: 0x40}}}}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM result
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, subscriber: b, with: {sm-RP-UI: {deliver: {from: Bank, text: Hello, tp-pid: 0x40}}}}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM result
  - expect_none:
      - vmsc -> gmsc: mt-ForwardSM result
      - vmsc -> gmsc: mt-ForwardSM error
---
name: A VMSC delivers what the HLR routed to it
spec: [TS 29.002 23.3, TS 23.040 8.1.2]
tags: [mt, vmsc]
map_version: any
timeout: 15s
lab: {elements: {gmsc: {handshake: always}}}
steps:
  - sms: {from: Bank, to: b, text: Hello, pid: 0x40}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
      - vmsc -> gmsc: mt-ForwardSM result
  - check: {queue: [], ended: [{to: b, state: delivered, attempts: 1}]}
---
name: A VMSC sends its answer to the calling address of the request
spec: [TS 29.002 6.1.3.11]
tags: [mt, vmsc]
map_version: any
timeout: 15s
lab: {elements: {iwmsc: {handshake: always}}}
steps:
  - invoke: {from: iwmsc, to: vmsc, operation: mt-ForwardSM, subscriber: b, with: {sm-RP-UI: {deliver: {from: Bank, text: Hello, tp-pid: 0x40}}}}
  - expect:
      - vmsc -> iwmsc: mt-ForwardSM result
        with: {called-party: {digits: "${iwmsc.gt}", ssn: 8}}
---
name: A VMSC passes on an SMS-STATUS-REPORT
spec: [TS 23.040 3.2.9, TS 23.040 8.1.2]
tags: [mt, vmsc]
map_version: any
timeout: 15s
lab: {elements: {gmsc: {handshake: always}}}
steps:
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, subscriber: b, with: {sm-RP-UI: {status_report: {to: a, tp-mr: 7, tp-st: 0}}}}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM result
---
name: A VMSC passes on a message with no text
spec: [TS 23.040 8.1.2, TS 23.040 9.2.3.16]
tags: [mt, vmsc]
map_version: any
timeout: 15s
lab: {elements: {gmsc: {handshake: always}}}
steps:
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, subscriber: b, with: {sm-RP-UI: {deliver: {from: Bank, tp-pid: 0x40}}}}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM result
---
name: A VMSC passes on 140 octets of data from a sender of 20 digits
spec: [TS 23.040 8.1.2, TS 23.040 9.2.3.24, TS 29.002 17.7.8]
tags: [mt, vmsc]
needs: [map-v2-or-later]
map_version: any
timeout: 15s
lab: {elements: {gmsc: {handshake: always}}}
steps:
  - invoke:
      from: gmsc
      to: vmsc
      operation: mt-ForwardSM
      subscriber: b
      with:
        sm-RP-UI:
          deliver:
            from: +44770090055512345678
            tp-pid: 0x40
            data: 00ff7f8000ff7f8000ff7f8000ff7f8000ff7f8000ff7f8000ff7f8000ff7f8000ff7f8000ff7f8000ff7f8000ff7f8000ff7f8000ff7f8000ff7f8000ff7f8000ff7f8000ff7f8000ff7f8000ff7f8000ff7f8000ff7f8000ff7f8000ff7f8000ff7f8000ff7f8000ff7f8000ff7f8000ff7f8000ff7f8000ff7f8000ff7f8000ff7f8000ff7f8000ff7f80
  - expect:
      - vmsc -> gmsc: mt-ForwardSM result
---
name: A VMSC passes the SMS-DELIVER-REPORT of the handset to the GMSC
spec: [TS 29.002 12.9.3, TS 23.040 9.2.2.1a]
tags: [mt, vmsc]
needs: [deliver-report]
timeout: 15s
lab: {elements: {gmsc: {handshake: always}}}
steps:
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, version: 3, subscriber: b, with: {sm-RP-UI: {deliver: {from: Bank, text: Hello, tp-pid: 0x40}}}}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM result
        with: {tp-mti: SMS-DELIVER-REPORT, tp-fcs: {absent: true}}
---
name: A VMSC takes a message that has the fields of later releases
spec: [TS 29.002 17.1.4, TS 29.002 12.9.3]
tags: [mt, vmsc]
needs: [map-v3]
timeout: 15s
lab: {elements: {gmsc: {handshake: always}}}
steps:
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, version: 3, subscriber: b, with: {maximumRetransmissionTime: 2100-01-01T00:00:00Z, smsGmscAddress: "${gmsc.gt}", sm-RP-UI: {deliver: {from: Bank, text: Hello, tp-pid: 0x40}}}}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM result
