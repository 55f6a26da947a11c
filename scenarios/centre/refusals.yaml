name: TP-RD refuses the duplicate of a message that is still held
spec: [TS 23.040 9.2.3.25]
tags: [centre, mo, smsc, iwmsc]
own: true
steps:
  - detach: b
  - sms: {from: a, to: b, text: Hello, mr: 7}
  - sms: {from: a, to: b, text: Hello, mr: 7, reject_duplicates: true}
  - expect:
      - iwmsc -> vmsc: mo-ForwardSM error sm-DeliveryFailure
        with: {tp-fcs: 0xC5}
  - sms: {from: a, to: b, text: Again, mr: 8, reject_duplicates: true}
  - expect:
      - iwmsc -> vmsc: mo-ForwardSM result
  - attach: b
---
name: A service centre with ${key} refuses with ${cause}
spec: [TS 23.040 9.2.3.22, TS 23.040 11.3]
tags: [centre, mo, smsc, iwmsc]
own: true
matrix:
  - {key: capacity, value: 1, cause: sc-Congestion, fcs: 0xC0, rp: 42}
  - {key: senders, value: 447700900103, cause: subscriberNotSC-Subscriber, fcs: 0xC1, rp: 28}
  - {key: barred_destinations, value: 447700900103, cause: invalidSME-Address, fcs: 0xC4, rp: 21}
lab: {elements: {smsc: {"${key}": "${value}"}}}
steps:
  - detach: b
  - sms: {from: c, to: b, text: Taken}
  - sms: {from: a, to: c, text: Refused}
  - expect:
      - iwmsc -> vmsc: mo-ForwardSM error sm-DeliveryFailure
        with: {sm-EnumeratedDeliveryFailureCause: "${cause}", tp-fcs: "${fcs}"}
  - check: {subscriber: a, sent: [{state: failed, rp_cause: "${rp}"}]}
---
name: The IWMSC refuses an address that is no service centre's
spec: [GSM 09.02 20.2.3, TS 29.002 12.2, TS 23.040 11.3]
tags: [centre, mo, iwmsc]
map_version: any
steps:
  - invoke:
      from: vmsc
      to: iwmsc
      operation: mo-ForwardSM
      subscriber: a
      with: {sm-RP-DA: {serviceCentreAddressDA: "${c.msisdn}"}, sm-RP-UI: {submit: {to: "${b.msisdn}", text: Hello}}}
  - expect:
      - iwmsc -> vmsc: mo-ForwardSM error sm-DeliveryFailure
        with: {sm-EnumeratedDeliveryFailureCause: unknownServiceCentre}
---
name: The IWMSC refuses a message that is addressed to an IMSI
spec: [TS 29.002 12.2, TS 29.002 23.2.4]
tags: [centre, mo, iwmsc]
needs: [iwmsc.map-v2]
map_version: any
steps:
  - invoke:
      from: vmsc
      to: iwmsc
      operation: mo-ForwardSM
      subscriber: a
      with: {sm-RP-DA: {imsi: "${b.imsi}"}, sm-RP-UI: {submit: {to: "${b.msisdn}", text: Hello}}}
  - expect:
      - iwmsc -> vmsc: mo-ForwardSM error
  - expect_none:
      - any -> hlr: sendRoutingInfoForSM
        with: {msisdn: "${b.msisdn}"}
