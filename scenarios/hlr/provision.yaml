name: A change of subscription reaches the VLR in a dialogue of its own
spec: [TS 29.002 8.8.1, TS 29.002 8.8.2, TS 29.002 20.3.2.1]
tags: [barring, hlr]
own: true
steps:
  - provision: {subscriber: b, operator_barred: [mo]}
  - expect:
      - hlr -> vmsc: insertSubscriberData
        with: {imsi: "${b.imsi}", subscriberStatus: operatorDeterminedBarring, allOG-CallsBarred: true}
      - vmsc -> hlr: insertSubscriberData result
  - sms: {from: b, to: a, text: Barred}
  - expect_none: mo-ForwardSM
  - provision: {subscriber: b, operator_barred: [], teleservices: [mt]}
  - expect:
      - hlr -> vmsc: deleteSubscriberData
      - vmsc -> hlr: deleteSubscriberData result
  - sms: {from: b, to: a, text: Withdrawn}
  - expect_none: mo-ForwardSM
  - provision: {subscriber: b, teleservices: [mo, mt]}
  - sms: {from: b, to: a, text: Allowed}
  - check: {subscriber: a, inbox: [{text: Allowed}]}
