# yaml-language-server: $schema=scenario.schema.json
# Run it with: smslab run -v scenario.yaml
name: A handset that is off gets its message when it is switched on
tags: [mine]
steps:
  - detach: b
  - sms: {from: a, to: b, text: Hello}
  # expect lists the call flow: here an SRI-SM, and the error that answers the MT-FSM.
  # The messages must come in this order. Others may pass between them.
  - expect:
      - gmsc -> hlr: sendRoutingInfoForSM
        with: {msisdn: +447700900102}
      - vmsc -> gmsc: mt-ForwardSM error absentSubscriberSM
  # check compares the state of the network: here the HLR's MNRF flag, and the inbox.
  - check: {subscriber: b, mnrf: true, inbox: []}
  - attach: b
  - expect:
      - hlr -> iwmsc: alertServiceCentre
  - check: {subscriber: b, inbox: [{from: a, text: Hello}]}
