name: The HLR inserts the subscription before it accepts a location update
spec: [TS 29.002 8.1.2, TS 29.002 8.8.1.3, GSM 09.02 16.1.1.4]
tags: [mobility, hlr]
needs: [mobility]
map_version: any
steps:
  - invoke: {from: vmsc, to: hlr, operation: updateLocation, subscriber: b}
  - expect:
      - hlr -> vmsc: insertSubscriberData
        with: {msisdn: "${b.msisdn}"}
      - vmsc -> hlr: insertSubscriberData result
      - hlr -> vmsc: updateLocation result
        with: {hlr-Number: {present: true}}
  - expect_none:
      - hlr -> vmsc: cancelLocation
---
name: One insertSubscriberData has the number and the status, and the HLR number is the global title
spec: [TS 29.002 8.1.2, TS 29.002 8.8.1, TS 29.002 19.1.1.5]
tags: [mobility, hlr]
own: true
steps:
  - invoke: {from: vmsc, to: hlr, operation: updateLocation, subscriber: b}
  - expect:
      - hlr -> vmsc: insertSubscriberData
        with: {msisdn: "${b.msisdn}", subscriberStatus: serviceGranted}
      - vmsc -> hlr: insertSubscriberData result
      - hlr -> vmsc: updateLocation result
        with: {hlr-Number: "${hlr.gt}"}
  - expect_none: cancelLocation
---
# The data may come in several operations, so each item is looked for alone.
name: The data of a location update include ${what}
spec: [TS 29.002 8.8.1.3]
tags: [mobility, hlr]
needs: [mobility]
map_version: any
matrix:
  - {what: the category, field: {category: {present: true}}}
  - {what: the subscriber status, field: {subscriberStatus: {present: true}}}
  - {what: the teleservices, field: {teleserviceList: {present: true}}}
steps:
  - invoke: {from: vmsc, to: hlr, operation: updateLocation, subscriber: b}
  - expect:
      - hlr -> vmsc: insertSubscriberData
        with: ${field}
      - hlr -> vmsc: updateLocation result
---
name: Subscriber data inside a location update carry no IMSI
spec: [TS 29.002 8.8.1.3]
tags: [mobility, hlr]
needs: [mobility]
map_version: any
steps:
  - invoke: {from: vmsc, to: hlr, operation: updateLocation, subscriber: b}
  - expect:
      - hlr -> vmsc: updateLocation result
  - expect_none:
      - hlr -> vmsc: insertSubscriberData
        with: {imsi: {present: true}, tcap.type: continue}
---
name: A location update fails if the VLR refuses the subscriber data
spec: [GSM 09.02 16.1.1.4]
tags: [mobility, hlr]
needs: [mobility]
map_version: any
steps:
  - fault: {element: vmsc, operation: insertSubscriberData, error: unexpectedDataValue}
  - invoke: {from: vmsc, to: hlr, operation: updateLocation, subscriber: b}
  - expect:
      - any_of:
          - hlr -> vmsc: updateLocation error systemFailure
          - hlr -> vmsc: abort
  - fault: clear
  - invoke: {from: vmsc, to: hlr, operation: updateLocation, subscriber: b}
  - expect:
      - hlr -> vmsc: updateLocation result
---
name: Routing gives the MSC number of the last location update, not the VLR number
spec: [GSM 09.02 16.1.1.4, GSM 09.02 20.3.3]
tags: [mobility, mt, hlr]
needs: [mobility]
map_version: any
steps:
  - invoke: {from: vmsc, to: hlr, operation: updateLocation, subscriber: b, with: {msc-Number: "${iwmsc.gt}"}}
  - expect:
      - hlr -> vmsc: updateLocation result
  - expect_none:
      - hlr -> vmsc: cancelLocation
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
        with: {networkNode-Number: "${iwmsc.gt}"}
  - invoke: {from: vmsc, to: hlr, operation: updateLocation, subscriber: b}
  - expect:
      - hlr -> vmsc: updateLocation result
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b, with: {sm-RP-PRI: false}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM result
        with: {networkNode-Number: "${vmsc.gt}"}
---
name: A location update from another VLR cancels the location at the old one
spec: [GSM 09.02 16.1.1.4, GSM 09.02 16.1.2.2]
tags: [mobility, hlr]
needs: [mobility]
map_version: any
steps:
  - invoke: {from: vmsc, to: hlr, operation: updateLocation, subscriber: b, with: {vlr-Number: "${iwmsc.gt}"}}
  - expect_unordered:
      - hlr -> vmsc: updateLocation result
      - hlr -> vmsc: cancelLocation
        with: {imsi: "${b.imsi}", called-party.ssn: 7}
  - invoke: {from: vmsc, to: hlr, operation: updateLocation, subscriber: b}
  - expect:
      - hlr -> vmsc: updateLocation result
