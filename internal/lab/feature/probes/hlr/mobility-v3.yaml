name: Location updating in MAP version 3
spec: [TS 29.002 5.2.1]
needs: [mobility]
timeout: 2s
steps:
  - invoke: {from: vmsc, to: hlr, operation: updateLocation, version: 3, subscriber: b}
  - expect:
      - any_of:
          - hlr -> vmsc: insertSubscriberData
          - hlr -> vmsc: updateLocation result
          - hlr -> vmsc: updateLocation error
