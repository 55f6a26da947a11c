name: A message to an unknown number fails for good
spec: [TS 29.002 23.3, TS 23.040 3.3]
tags: [mo, mt, error, hlr, gmsc, smsc]
own: true
steps:
  - sms: {from: a, to: +447700900999, text: Anyone there?}
  - expect:
      - gmsc -> hlr: sendRoutingInfoForSM
        with: {msisdn: +447700900999}
      - hlr -> gmsc: sendRoutingInfoForSM error unknownSubscriber
      - gmsc -> smsc: RP-ERROR unknown-subscriber
  - expect_none: [mt-ForwardSM, reportSM-DeliveryStatus]
  # The submission succeeded: the service centre learns only later that it cannot deliver.
  - check: {subscriber: a, sent: [{state: accepted}]}
  - check: {queue: [], ended: [{to: +447700900999, state: failed, attempts: 1}]}
  - advance: 2h
  - expect_none: sendRoutingInfoForSM
