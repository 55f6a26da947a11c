# yaml-language-server: $schema=scenario.schema.json
# Play it with: smslab run -v scenario.yaml
name: A handset that is off gets its message when it is switched on
tags: [mine]
steps:
  - detach: b
  - sms: {from: a, to: b, text: Hello}
  # expect waits for messages on the wire, in order; others may pass between them.
  - expect:
      - gmsc -> hlr: sendRoutingInfoForSM
        with: {msisdn: +447700900102}
      - vmsc -> gmsc: mt-ForwardSM error absentSubscriberSM
  # check looks at the state of the network.
  - check: {subscriber: b, mnrf: true, inbox: []}
  - attach: b
  - expect:
      - hlr -> iwmsc: alertServiceCentre
  - check: {subscriber: b, inbox: [{from: a, text: Hello}]}
