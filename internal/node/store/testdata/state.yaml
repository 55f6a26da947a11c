name: Every kind of record is left behind
steps:
  - broadcast: {id: 50, text: Fog, period: 2h}
  - advance: 1m
  - provision: {subscriber: a, camel: {mo: {service_key: 7, default: release}}}
  - detach: b
  - memory: {subscriber: c, limit: 5}
  - sms: {from: a, to: b, text: "Grüße, b"}
  - sms: {from: a, to: c, text: "Grüße, c", status_report: true}
  - sms: {from: Bank, to: c, text: Flash, class: 0}
  # An application that only sends leaves its receipt waiting.
  - bind: transmitter
  - submit_sm: {from: Shop, to: c, text: Receipted, with: {registered_delivery: 1}}
  - submit_sm: {from: Shop, to: c, text: Scheduled, with: {schedule_delivery_time: "000001000000000R"}}
  # An alert that is never answered stays owed.
  - detach: d
  - sms: {from: Bank, to: d, text: Alerted}
  - fault: {element: iwmsc, operation: alertServiceCentre, silence: true}
  - attach: d
  - expect:
      - hlr -> iwmsc: alertServiceCentre
