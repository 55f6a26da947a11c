name: Giving up a message to an unknown subscriber
spec: [TS 23.040 3.3.2]
needs: [alerts, fresh-routing]
map_version: any
timeout: 2s
steps:
  - fault: {element: hlr, operation: sendRoutingInfoForSM, subscriber: c, error: unknownSubscriber}
  - sms: {from: a, to: c, text: Unknown}
  - wait: 2s
  - fault: clear
  - invoke: {from: hlr, to: smsc, operation: alertServiceCentre, subscriber: c}
  - wait: 2s
  - expect_none:
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: Unknown}
