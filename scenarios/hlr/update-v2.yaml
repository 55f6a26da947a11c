name: The HLR takes a location update in version 2
spec: [TS 29.002 8.1.2, TS 29.002 17.3.2.2]
tags: [mobility, versions, hlr]
needs: [mobility-v2]
steps:
  - invoke: {from: vmsc, to: hlr, operation: updateLocation, subscriber: b, version: 2}
  - expect:
      - hlr -> vmsc: insertSubscriberData
        with: {version: 2}
      - hlr -> vmsc: updateLocation result
        with: {version: 2}
---
name: The HLR takes a location update in version 3
spec: [TS 29.002 8.1.2, TS 29.002 17.3.2.2]
tags: [mobility, versions, hlr]
needs: [mobility-v3]
steps:
  - invoke: {from: vmsc, to: hlr, operation: updateLocation, subscriber: b, version: 3}
  - expect:
      - hlr -> vmsc: insertSubscriberData
        with: {version: 3}
      - hlr -> vmsc: updateLocation result
        with: {version: 3}
