name: An account says what data_coding 0 and 1 mean, in both directions
lab: {elements: {smsc: {accounts: {app: {data_coding_0: latin1, data_coding_1: gsm, short_codes: [4242]}}}}}
steps:
  - submit_sm: {to: b, data: "6111620063200235", with: {data_coding: 1}}
  - submit_sm: {to: b, data: "636166e940", with: {data_coding: 0, registered_delivery: 1}}
  - expect:
      - sme -> smsc: submit_sm
        with: {text: "a_b@c $5"}
      - sme -> smsc: submit_sm
        with: {text: café@}
      - smsc -> sme: deliver_sm
        with: {short_message: {matches: "636166e940$"}}
  - check: {subscriber: b, inbox: [{text: "a_b@c $5"}, {text: café@}]}
  - sms: {from: a, to: 4242, text: é@}
  - expect:
      - smsc -> sme: deliver_sm
        with: {data_coding: 0, short_message: e940, text: é@}
  - sms: {from: a, to: 4242, text: 5€}
  - expect:
      - smsc -> sme: deliver_sm
        with: {data_coding: 8, text: 5€}
  - sms: {from: a, to: 42421, text: A short code is no prefix}
  - expect_none: [deliver_sm]
---
name: Ids are written as the account says, and taken back in both forms
lab: {elements: {smsc: {accounts: {app: {message_id: HEX8, receipt_id: decimal10}}}}}
steps:
  - detach: c
  - submit_multi: {to: [c, c, c, c, c, c, c, c, c], text: Ids 1 to 9}
  - submit_sm: {to: c, text: Hi, with: {registered_delivery: 1}}
  - expect:
      - smsc -> sme: submit_sm_resp
        with: {message_id: {matches: ^0000000A$}}
  - query_sm: {id: "0000000010"}
  - expect:
      - smsc -> sme: query_sm_resp
  - cancel_sm: {id: a}
  - expect:
      - smsc -> sme: deliver_sm
        with: {receipted_message_id: {matches: ^0000000A$}, receipt.id: {matches: ^0000000010$}}
---
name: A receipt echoes the submission, and is listed under its sender ID
steps:
  - submit_sm: {from: MyBank, to: b, text: Hi, with: {registered_delivery: 1, user_message_reference: 77, source_addr_ton: 0, dest_addr_npi: 0}}
  - expect:
      - smsc -> sme: deliver_sm
        with: {user_message_reference: 77, destination_addr: MyBank, dest_addr_ton: 0, source_addr_npi: 0}
  - check: {ended: [{from: MyBank}, {to: MyBank}]}
---
name: submit_multi has one id, and a receipt for each recipient
steps:
  - detach: c
  - submit_multi: {to: [b, "+4477009001021234", c], text: All, with: {registered_delivery: 1}}
  - expect:
      - sme -> smsc: submit_multi
        with: {number_of_dests: 3, text: All}
      - smsc -> sme: submit_multi_resp
        with: {no_unsuccess: 1, error_status_code: ESME_RINVDSTADR}
        save: {id: message_id}
  - query_sm: {}
  - expect:
      - smsc -> sme: query_sm_resp
        with: {message_state: ENROUTE}
  - cancel_sm: {}
  - expect:
      - smsc -> sme: deliver_sm
        with: {source_addr: "${c.msisdn}", receipted_message_id: "${id}", receipt.stat: DELETED}
  - check: {subscriber: b, inbox: [{text: All}]}
---
name: Optional parameters set indicators, the class and TP-MMS
steps:
  - submit_sm: {to: b, text: Voicemail, with: {0x0030: "80", 0x0304: "0c"}}
  - submit_sm: {to: b, text: Факс, with: {ms_msg_wait_facilities: 0x81}}
  - submit_sm: {to: b, text: Почта, with: {ms_msg_wait_facilities: 0x82, ms_validity: 3}}
  - check: {subscriber: b, waiting: {voicemail: 12, fax: 1, email: 1}, inbox: [{text: Voicemail}, {text: Факс}]}
  - submit_sm: {to: b, with: {ms_msg_wait_facilities: 0}}
  - check: {subscriber: b, waiting: {fax: 1, email: 1}, inbox: [{text: Voicemail}, {text: Факс}]}
  - submit_sm: {to: b, text: Flash, with: {ms_validity: 3, more_messages_to_send: 1}}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: Flash, tp-dcs: 0x10, moreMessagesToSend: {present: true}}
---
name: A datagram has one attempt
steps:
  - detach: b
  - submit_sm: {to: b, text: Once, with: {esm_class: 1}}
  - check: {queue: [], ended: [{state: failed, attempts: 1}]}
---
name: A transaction is answered with its outcome, and an alert follows a failure
steps:
  - detach: b
  - data_sm: {from: Push, to: b, text: Now, with: {esm_class: 2, set_dpf: 1}}
  - expect:
      - smsc -> sme: data_sm_resp ESME_RDELIVERYFAILURE
        with: {delivery_failure_reason: 0, dpf_result: 1}
  - attach: b
  - expect:
      - smsc -> sme: alert_notification
        with: {source_addr: "${b.msisdn}", esme_addr: Push}
  - data_sm: {to: b, text: Again, with: {esm_class: 2}}
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
      - smsc -> sme: data_sm_resp
  - check: {subscriber: b, inbox: [{text: Again}]}
---
name: address_range claims a short code and picks the session, but takes nothing from handsets
steps:
  - bind: {as: receiver, answer: ESME_RX_P_APPN}
  - bind: {as: receiver, with: {address_range: ^4}}
  - sms: {from: a, to: 4242, text: One}
  - sms: {from: a, to: 4242, text: Two}
  - sms: {from: a, to: b, text: Three}
  - check: {ended: [{text: One, state: delivered}, {text: Two, state: delivered}, {text: Three}]}
  - check: {subscriber: b, inbox: [{text: Three}]}
---
name: A replacement keeps the coding and the header of its message
steps:
  - detach: b
  - submit_sm: {to: b, text: crêpe, with: {data_coding: 3, destination_port: 5000}}
  - replace_sm: {text: a@b}
  - attach: b
  - expect:
      - gmsc -> vmsc: mt-ForwardSM
        with: {text: a@b, ports.dst: 5000}
---
name: A part does not replace another of its message
steps:
  - detach: b
  - submit_sm: {to: b, udh: "0003070201", text: "Hello, ", with: {replace_if_present_flag: 1}}
  - submit_sm: {to: b, udh: "0003070202", text: world, with: {replace_if_present_flag: 1}}
  - attach: b
  - check: {subscriber: b, inbox: [{text: "Hello, world"}]}
---
name: Messages whose sar_ references fold to one octet stay apart
steps:
  - submit_sm: {to: b, text: A1, with: {sar_msg_ref_num: 0x0101, sar_total_segments: 2, sar_segment_seqnum: 1}}
  - submit_sm: {to: b, text: B1, with: {sar_msg_ref_num: 0x0202, sar_total_segments: 2, sar_segment_seqnum: 1}}
  - submit_sm: {to: b, text: A2, with: {sar_msg_ref_num: 0x0101, sar_total_segments: 2, sar_segment_seqnum: 2}}
  - submit_sm: {to: b, text: B2, with: {sar_msg_ref_num: 0x0202, sar_total_segments: 2, sar_segment_seqnum: 2}}
  - check: {subscriber: b, inbox: [{text: A1A2}, {text: B1B2}]}
---
name: A converted part goes alone if the others do not come
steps:
  - submit_sm: {to: b, udh: "0003070201", text: "Hello, ", with: {data_coding: 3}}
  - expect_none: [mt-ForwardSM]
  - advance: 13s
  - expect: [mt-ForwardSM]
  - submit_sm: {to: b, udh: "0003070202", text: world, with: {data_coding: 3}}
  - check: {subscriber: b, inbox: [{text: "Hello, world"}]}
