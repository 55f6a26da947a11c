# An MSC that checks the TPDU itself answers unexpectedDataValue, and the handset never sees it.
# The timeout leaves room for paging.
name: Handsets that refuse a TPDU which they cannot read
spec: [TS 23.040 11.1]
map_version: any
timeout: 10s
lab: {elements: {gmsc: {handshake: always}}}
steps:
  - invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, subscriber: b, with: {sm-RP-UI: "04"}}
  - expect:
      - vmsc -> gmsc: mt-ForwardSM error sm-DeliveryFailure or systemFailure or absentSubscriberSM
