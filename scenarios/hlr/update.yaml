name: The HLR inserts the subscription before it accepts a location update
spec: [TS 29.002 8.1.2, TS 29.002 8.8.1, TS 29.002 19.1.1.5]
tags: [mobility, hlr]
steps:
  - invoke: {from: vmsc, to: hlr, operation: updateLocation, subscriber: b}
  - expect:
      - hlr -> vmsc: insertSubscriberData
        with: {msisdn: "${b.msisdn}", subscriberStatus: serviceGranted}
      - vmsc -> hlr: insertSubscriberData result
      - hlr -> vmsc: updateLocation result
        with: {hlr-Number: "${hlr.gt}"}
  - expect_none: cancelLocation
