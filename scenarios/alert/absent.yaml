name: An absent subscriber gets the message after attaching
spec: [TS 29.002 23.4]
tags: [mt, alert, hlr, vmsc, gmsc, iwmsc, smsc]
own: true
steps:
  - detach: b
  - sms: {from: a, to: b, text: Grüße}
  - expect:
      - vmsc -> iwmsc: mo-ForwardSM
      - gmsc -> hlr: sendRoutingInfoForSM
        with: {msisdn: "${b.msisdn}"}
      - hlr -> gmsc: sendRoutingInfoForSM result
      - gmsc -> vmsc: mt-ForwardSM
      - vmsc -> gmsc: mt-ForwardSM error absentSubscriberSM
      - gmsc -> hlr: reportSM-DeliveryStatus
        with: {msisdn: "${b.msisdn}", serviceCentreAddress: "${smsc.gt}", sm-DeliveryOutcome: absentSubscriber}
      - hlr -> gmsc: reportSM-DeliveryStatus result
  - check:
      subscriber: b
      mnrf: true
      vlr_mnrf: true
      mcef: false
      waiting_scs: [smsc]
      inbox: []
      queue: [{text: Grüße, attempts: 1}]
  - attach: b
  - expect:
      - vmsc -> hlr: readyForSM
        with: {imsi: "${b.imsi}", alertReason: ms-Present}
      - hlr -> iwmsc: alertServiceCentre
        with: {msisdn: "${b.msisdn}", serviceCentreAddress: "${smsc.gt}", application-context-name: 0.4.0.0.1.0.23.2}
      - iwmsc -> smsc: RP-ALERT-SC
      - gmsc -> vmsc: mt-ForwardSM
      - vmsc -> gmsc: mt-ForwardSM result
  - check:
      subscriber: b
      mnrf: false
      vlr_mnrf: false
      waiting_scs: []
      inbox: [{from: a, text: Grüße}]
      queue: []
