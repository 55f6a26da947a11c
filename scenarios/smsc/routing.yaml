name: The routing query names the recipient and goes to the HLR's subsystem
spec: [TS 29.002 12.1, TS 29.002 6.1.3, TS 23.040 8.1.1]
tags: [mt, sccp, gmsc]
needs: [fresh-routing]
map_version: any
steps:
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - gmsc -> hlr: sendRoutingInfoForSM
        with: {msisdn: "${b.msisdn}", called-party.ssn: 6, calling-party.ssn: 8}
      - hlr -> gmsc: sendRoutingInfoForSM result
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: Hello}
      - vmsc -> gmsc: mt-ForwardSM result
---
name: The message goes to the MSC and the IMSI of the recipient
spec: [TS 29.002 23.3.1, TS 29.002 6.1.3, GSM 09.02 20.3.4]
tags: [mt, sccp, gmsc]
map_version: any
steps:
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: Hello, called-party: {digits: "${vmsc.gt}", ssn: 8}, sm-RP-DA.imsi: "${b.imsi}"}
      - vmsc -> gmsc: mt-ForwardSM result
---
name: The IMSI is the one in the HLR's answer, here of 14 digits
spec: [GSM 09.02 20.3.4, TS 29.002 17.7.8]
tags: [mt, gmsc]
needs: [fresh-routing]
map_version: any
subscribers: {b: {imsi: 00101000000142}}
steps:
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: Hello, sm-RP-DA.imsi: 00101000000142}
      - vmsc -> gmsc: mt-ForwardSM result
---
name: sm-RP-OA has the service centre address of the routing query
spec: [TS 29.002 23.3.1, TS 29.002 12.9]
tags: [mt, gmsc]
needs: [fresh-routing]
map_version: any
steps:
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - gmsc -> hlr: sendRoutingInfoForSM
        with: {msisdn: "${b.msisdn}"}
        save: {centre: serviceCentreAddress}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: Hello, sm-RP-OA.serviceCentreAddressOA: "${centre}"}
      - vmsc -> gmsc: mt-ForwardSM result
---
name: With no LMSI there is no destination reference
spec: [TS 29.002 23.3.1, GSM 09.02 20.3.4]
tags: [mt, gmsc]
map_version: any
steps:
  - sms: {from: a, to: b, text: Hello}
  - check: {subscriber: b, inbox: [{text: Hello}]}
  - expect_none:
      - gmsc -> vmsc: begin
        with: {destinationReference: {present: true}}
      - gmsc -> vmsc: mt-ForwardSM
        with: {destinationReference: {present: true}}
      - gmsc -> vmsc: mt-ForwardSM
        with: {sm-RP-DA.lmsi: {present: true}}
---
# TS 29.002 has the GMSC use the LMSI. GSM 09.02 lets it use the IMSI instead.
name: An LMSI is used only as the HLR gave it, and with the IMSI as destination reference
spec: [TS 29.002 23.3.1, GSM 09.02 20.3.4]
tags: [mt, gmsc]
needs: [fresh-routing]
map_version: any
lab: {elements: {vmsc: {lmsi: true}}}
steps:
  - purge: b
  - attach: b
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
        with: {imsi: "${b.imsi}"}
        save: {lmsi: lmsi}
  - expect:
      - any_of:
          - gmsc -> vmsc: begin
            with: {destinationReference: {matches: "${b.imsi}"}}
          - gmsc -> vmsc: mt-ForwardSM
            with: {sm-RP-DA.lmsi: "${lmsi}", destinationReference: {matches: "${b.imsi}"}}
          - gmsc -> vmsc: mt-ForwardSM
            with: {sm-RP-DA.lmsi: "${lmsi}", version: 1}
          - gmsc -> vmsc: mt-ForwardSM
            with: {sm-RP-DA.imsi: "${b.imsi}", destinationReference: {absent: true}}
  - check: {subscriber: b, inbox: [{text: Hello}]}
---
name: A message is tried though the HLR holds the memory to be full
spec: [TS 23.040 3.2.5, TS 29.002 12.6]
tags: [mt, memory, gmsc]
map_version: any
steps:
  - invoke: {from: vmsc, to: hlr, operation: reportSM-DeliveryStatus, subscriber: b, with: {sm-DeliveryOutcome: memoryCapacityExceeded}}
  - sms: {from: a, to: b, text: Hello}
  - check: {subscriber: b, inbox: [{text: Hello}]}
---
name: An absent recipient does not hold up another
spec: [TS 23.040 3.2.5, TS 23.040 6.2]
tags: [mt, smsc]
needs: [alerts]
map_version: any
steps:
  - detach: b
  - sms: {from: c, to: b, text: For b}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - sms: {from: c, to: a, text: For a}
  - check: {subscriber: a, inbox: [{from: c, text: For a}]}
  - attach: b
  - check: {subscriber: b, inbox: [{from: c, text: For b}]}
