- name: smsc-one-stamp
  why: Every message has one TP-SCTS (TS 23.040 6.2).
  node: smsc
  scenario: Messages from two senders to one handset differ in TP-SCTS
  edits:
    - file: elements/smsc/internal/smsc/submit.go
      old: "// write gives m its stamped"
      new: |-
        var firstStamp tpdu.Timestamp
        // write gives m its stamped
    - file: elements/smsc/internal/smsc/submit.go
      old: "b, err := d.Append(m.octets[:0])"
      new: "if MUTANT { if firstStamp == (tpdu.Timestamp{}) { firstStamp = d.SCTS }; d.SCTS = firstStamp }; b, err := d.Append(m.octets[:0])"
- name: smsc-stamps-not-unique
  why: Messages of one second share their TP-SCTS (TS 23.040 6.2).
  node: smsc
  scenario: Messages that arrive within a second differ in TP-SCTS
  edits:
    - file: elements/smsc/internal/smsc/submit.go
      old: "b, err := d.Append(m.octets[:0])"
      new: "if MUTANT { d.SCTS = tpdu.NewTimestamp(s.env.Loop.Now().Truncate(60e9)) }; b, err := d.Append(m.octets[:0])"
- name: smsc-stamp-in-wrong-zone
  why: TP-SCTS has local time with the zone of GMT (TS 23.040 9.2.3.11).
  node: smsc
  scenario: TP-SCTS is the present time, whatever its time zone
  edits:
    - file: elements/smsc/internal/smsc/submit.go
      old: "b, err := d.Append(m.octets[:0])"
      new: "if MUTANT { d.SCTS = tpdu.NewTimestamp(s.env.Loop.Now().Add(3600e9)) }; b, err := d.Append(m.octets[:0])"
- name: smsc-stamp-of-attempt
  why: TP-SCTS is the time of the attempt, not of arrival (TS 23.040 6.2).
  node: smsc
  scenario: TP-SCTS stays the time of arrival in a later attempt
  edits:
    - file: elements/smsc/internal/smsc/deliver.go
      old: "s.cfg.Gateway.ForwardMT(&s.mt, r)"
      new: "if MUTANT && !m.isReport { d := m.deliver(); d.SCTS = tpdu.NewTimestamp(s.env.Loop.Now()); s.mt.TPDU, _ = d.Append(nil) }; s.cfg.Gateway.ForwardMT(&s.mt, r)"
- name: smsc-mms-inverted
  why: TP-MMS is inverted (TS 23.040 9.2.3.2).
  node: smsc
  scenario: The only waiting message says that no more wait
  edits:
    - file: elements/smsc/internal/smsc/deliver.go
      old: "s.cfg.Gateway.ForwardMT(&s.mt, r)"
      new: "if MUTANT { m.octets[0] ^= noMoreMessages }; s.cfg.Gateway.ForwardMT(&s.mt, r)"
- name: smsc-mms-never-more
  why: TP-MMS never says that more messages wait (TS 23.040 9.2.3.2).
  node: smsc
  scenario: TP-MMS says that more messages wait, until the last
  edits:
    - file: elements/smsc/internal/smsc/deliver.go
      old: "s.cfg.Gateway.ForwardMT(&s.mt, r)"
      new: "if MUTANT { m.octets[0] |= noMoreMessages }; s.cfg.Gateway.ForwardMT(&s.mt, r)"
- name: smsc-validity-ignored
  why: TP-VP is ignored (TS 23.040 3.2.1).
  node: smsc
  scenario: A message is not delivered after its enhanced TP-VP of seconds
  edits:
    - file: elements/smsc/internal/smsc/submit.go
      old: "expires, stated := submit.VP.Expiry(now)"
      new: "if MUTANT { submit.VP = tpdu.Validity{} }; expires, stated := submit.VP.Expiry(now)"
- name: smsc-absolute-validity-ignored
  why: An absolute TP-VP is ignored (TS 23.040 9.2.3.12.2).
  node: smsc
  scenario: A message whose absolute TP-VP has passed does not wait for its recipient
  edits:
    - file: elements/smsc/internal/smsc/submit.go
      old: "expires, stated := submit.VP.Expiry(now)"
      new: "if MUTANT && submit.VP.Format() == tpdu.VPFAbsolute { submit.VP = tpdu.Validity{} }; expires, stated := submit.VP.Expiry(now)"
- name: smsc-relative-validity-too-short
  why: A relative TP-VP of 0 is taken for no time at all (TS 23.040 9.2.3.12.1).
  node: smsc
  scenario: A message is kept within its relative TP-VP
  edits:
    - file: elements/smsc/internal/smsc/submit.go
      old: "expires, stated := submit.VP.Expiry(now)"
      new: "if MUTANT && submit.VP == tpdu.RelativeValidity(0) { submit.VP = tpdu.EnhancedValidity(1e9, false) }; expires, stated := submit.VP.Expiry(now)"
- name: smsc-reserved-validity-taken
  why: A reserved enhanced TP-VP is accepted (TS 23.040 9.2.3.12.3).
  node: smsc
  scenario: An enhanced TP-VP with a reserved format is refused
  edits:
    - file: elements/smsc/internal/smsc/submit.go
      old: "expires, stated := submit.VP.Expiry(now)"
      new: "if MUTANT && !submit.VP.Valid() { submit.VP = tpdu.Validity{} }; expires, stated := submit.VP.Expiry(now)"
- name: smsc-single-shot-retried
  why: A single-shot message is tried again (TS 23.040 9.2.3.12.3).
  node: smsc
  scenario: A single-shot message is tried once
  edits:
    - file: elements/smsc/internal/smsc/deliver.go
      old: "s.cfg.Gateway.ForwardMT(&s.mt, r)"
      new: "if MUTANT { m.singleShot = false }; s.cfg.Gateway.ForwardMT(&s.mt, r)"
- name: smsc-no-replace
  why: A replace type replaces nothing (TS 23.040 6.2).
  node: smsc
  scenario: A replace type overwrites the waiting message of its sender
  edits:
    - file: elements/smsc/internal/smsc/replace.go
      old: "func (s *store) noteReplaceable(m *message) {"
      new: "func (s *store) noteReplaceable(m *message) { if MUTANT { return };"
- name: smsc-replace-any-sender
  why: A replace type replaces another sender's message (TS 23.040 9.2.3.9).
  node: smsc
  scenario: A replace type leaves a waiting message of another sender
  edits:
    - file: elements/smsc/internal/smsc/replace.go
      old: "return replaceKey{from: d.OA, to: m.to.Digits, pid: d.PID}"
      new: "if MUTANT { return replaceKey{to: m.to.Digits, pid: d.PID} }; return replaceKey{from: d.OA, to: m.to.Digits, pid: d.PID}"
- name: smsc-replace-any-type
  why: A replace type replaces a message of any type (TS 23.040 9.2.3.9).
  node: smsc
  scenario: A replace type leaves a waiting message of another replace type
  edits:
    - file: elements/smsc/internal/smsc/replace.go
      old: "return replaceKey{from: d.OA, to: m.to.Digits, pid: d.PID}"
      new: "if MUTANT { return replaceKey{from: d.OA, to: m.to.Digits} }; return replaceKey{from: d.OA, to: m.to.Digits, pid: d.PID}"
- name: smsc-no-fallback
  why: It never falls back to a lower version (TS 29.002 5.2.1).
  node: smsc
  scenario: A message reaches an MSC that has only version 2
  edits:
    - file: map/fallback.go
      old: "v := q.op.upTo(q.offered(in, err))"
      new: "v := q.op.upTo(q.offered(in, err)); if MUTANT { v = 0 }"
- name: smsc-no-fallback-at-hlr
  why: It falls back towards an MSC, but not towards an HLR (TS 29.002 5.2.1).
  node: smsc
  scenario: A message is routed by an HLR that has only version 2
  edits:
    - file: map/fallback.go
      old: "v := q.op.upTo(q.offered(in, err))"
      new: "v := q.op.upTo(q.offered(in, err)); if MUTANT && q.context.Family == 20 { v = 0 }"
- name: smsc-drops-on-busy
  why: A busy subscriber ends the message (TS 23.040 3.3.2).
  node: smsc
  scenario: A message is kept after subscriberBusyForMT-SMS from the MSC, and the HLR is not told
  edits:
    - file: elements/smsc/internal/smsc/deliver.go
      old: "r.linkDown = m.cause == network.LinkDown"
      new: "if MUTANT && m.cause == network.MSBusy { r.proceed(Failed, gaveUp(statusOf(m.cause))); return }; r.linkDown = m.cause == network.LinkDown"
- name: smsc-drops-on-abort
  why: An aborted dialogue ends the message (GSM 09.02 20.3.4).
  node: smsc
  scenario: A message is kept when the MSC answers with an abort
  edits:
    - file: elements/smsc/internal/smsc/deliver.go
      old: "r.linkDown = m.cause == network.LinkDown"
      new: "if MUTANT && m.brokeDown() { r.proceed(Failed, gaveUp(statusOf(m.cause))); return }; r.linkDown = m.cause == network.LinkDown"
- name: smsc-drops-on-barring
  why: A barred recipient ends the message (TS 23.040 3.3.2).
  node: smsc
  scenario: After callBarred from the HLR a message is kept and not forwarded
  edits:
    - file: elements/smsc/internal/smsc/deliver.go
      old: "r.linkDown = m.cause == network.LinkDown"
      new: "if MUTANT && m.cause == network.CallBarred { r.proceed(Failed, gaveUp(statusOf(m.cause))); return }; r.linkDown = m.cause == network.LinkDown"
- name: smsc-drops-on-full-memory
  why: A full memory ends the message (TS 23.040 3.3.2).
  node: smsc
  scenario: A full memory is reported to the HLR, and its alert brings the message
  edits:
    - file: elements/smsc/internal/smsc/deliver.go
      old: "r.linkDown = m.cause == network.LinkDown"
      new: "if MUTANT && m.cause == network.MemoryCapacityExceeded { r.proceed(Failed, gaveUp(statusOf(m.cause))); return }; r.linkDown = m.cause == network.LinkDown"
- name: smsc-drops-on-absence
  why: An absent recipient ends the message (TS 23.040 3.3.2).
  node: smsc
  scenario: No final status report comes while the recipient is absent
  edits:
    - file: elements/smsc/internal/smsc/deliver.go
      old: "r.linkDown = m.cause == network.LinkDown"
      new: "if MUTANT && m.cause == network.AbsentSubscriber { r.proceed(Failed, gaveUp(statusOf(m.cause))); return }; r.linkDown = m.cause == network.LinkDown"
- name: smsc-two-outstanding
  why: It sends the next message before the report on the last (TS 23.040 6.2).
  node: smsc
  scenario: Only one part of a long message is outstanding at a time
  edits:
    - file: elements/smsc/internal/smsc/deliver.go
      old: "s.cfg.Gateway.ForwardMT(&s.mt, r)"
      new: "if MUTANT { s.mt.More = false; defer r.proceed(Delivered, tpdu.StatusReceived); s.outstanding--; s.cfg.Gateway.ForwardMT(&s.mt, unheard{}); r.phase = resting; return }; s.cfg.Gateway.ForwardMT(&s.mt, r)"
    - file: elements/smsc/internal/smsc/deliver.go
      old: "// proceed ends the current message,"
      new: |-
        type unheard struct{}
        func (unheard) Reply(*network.Report) {}
        // proceed ends the current message,
- name: smsc-delivers-twice
  why: Every message is delivered twice (TS 23.040 6.1).
  node: smsc
  scenario: A delivered message does not come again, even after an alert
  edits:
    - file: elements/smsc/internal/smsc/deliver.go
      old: "r.linkDown = m.cause == network.LinkDown"
      new: "if MUTANT && m.cause == 0 && m.attempts == 1 { r.wake(); return }; r.linkDown = m.cause == network.LinkDown"
- name: smsc-no-report-to-hlr
  why: The HLR is told of no failure (TS 29.002 23.3.1).
  node: smsc
  scenario: Absence is reported to the HLR, and its alert brings the message
  edits:
    - file: elements/gmsc/internal/gmsc/report.go
      old: "func (a *attempt) hasNews() bool {"
      new: "func (a *attempt) hasNews() bool { if MUTANT { return false };"
- name: smsc-memory-reported-as-absence
  why: A full memory is reported as an absence (TS 29.002 23.3.1).
  node: smsc
  scenario: A full memory is reported to the HLR, and its alert brings the message
  edits:
    - file: elements/gmsc/internal/gmsc/report.go
      old: "gsmmap.Invoke(a.gmsc.env.MAP, gsmmap.ReportSMDeliveryStatus,"
      new: "if MUTANT && arg.Outcome == gsmmap.OutcomeMemoryCapacityExceeded { arg.Outcome = gsmmap.OutcomeAbsentSubscriber }; gsmmap.Invoke(a.gmsc.env.MAP, gsmmap.ReportSMDeliveryStatus,"
- name: smsc-busy-reported-as-absence
  why: A busy subscriber is reported as an absent one (TS 29.002 23.3.1).
  node: smsc
  scenario: A message is kept after subscriberBusyForMT-SMS from the MSC, and the HLR is not told
  edits:
    - file: elements/gmsc/internal/gmsc/attempt.go
      old: "other := a.via.other()"
      new: "if MUTANT && report.Cause == network.MSBusy { a.results[a.via].outcome = optional.Some(gsmmap.OutcomeAbsentSubscriber) }; other := a.via.other()"
- name: smsc-unidentified-not-reported
  why: An unidentified subscriber is not reported (TS 29.002 23.3.1).
  node: smsc
  scenario: An unidentified subscriber is reported to the HLR as an absent one
  edits:
    - file: elements/gmsc/internal/gmsc/report.go
      old: "func (a *attempt) hasNews() bool {"
      new: "func (a *attempt) hasNews() bool { if MUTANT && a.results[viaMSC].unidentified { return false };"
- name: smsc-reason-not-relayed
  why: The reason for an absence is left out of the report (TS 29.002 23.3.1).
  node: smsc
  scenario: The MSC's reason for an absence, IMSI detached, is relayed to the HLR
  edits:
    - file: elements/gmsc/internal/gmsc/report.go
      old: "gsmmap.Invoke(a.gmsc.env.MAP, gsmmap.ReportSMDeliveryStatus,"
      new: "if MUTANT { arg.Diagnostic.Present = false }; gsmmap.Invoke(a.gmsc.env.MAP, gsmmap.ReportSMDeliveryStatus,"
- name: smsc-no-report-when-listed
  why: A failure is not reported if the HLR lists the centre for another reason (TS 29.002 23.3.1).
  node: smsc
  scenario: Absence is reported when the HLR lists the service centre for a full memory alone
  edits:
    - file: elements/gmsc/internal/gmsc/report.go
      old: "func (a *attempt) hasNews() bool {"
      new: "func (a *attempt) hasNews() bool { if MUTANT && a.hlr.listed { return false };"
- name: smsc-no-report-when-flagged
  why: A failure is not reported if the HLR has the flag, though for another centre (TS 29.002 23.3.1).
  node: smsc
  scenario: A full memory is reported when the HLR has the flag but not this service centre
  edits:
    - file: elements/gmsc/internal/gmsc/report.go
      old: "func (a *attempt) hasNews() bool {"
      new: "func (a *attempt) hasNews() bool { if MUTANT && a.hlr.mcef { return false };"
- name: smsc-report-names-another-centre
  why: The report has another address than the delivery (TS 29.002 12.3).
  node: smsc
  scenario: The report of absence names the service centre that tried to deliver
  edits:
    - file: elements/gmsc/internal/gmsc/report.go
      old: "gsmmap.Invoke(a.gmsc.env.MAP, gsmmap.ReportSMDeliveryStatus,"
      new: "if MUTANT { arg.ServiceCentreAddress = a.msisdn }; gsmmap.Invoke(a.gmsc.env.MAP, gsmmap.ReportSMDeliveryStatus,"
- name: smsc-lmsi-without-imsi
  why: An LMSI goes without the IMSI as destination reference (TS 29.002 23.3.1).
  node: smsc
  scenario: An LMSI is used only as the HLR gave it, and with the IMSI as destination reference
  edits:
    - file: elements/gmsc/internal/gmsc/attempt.go
      old: "to.Dialogue = a.dialogue"
      new: "if MUTANT { to.Open.DestinationReference = gsmmap.Address{} }; to.Dialogue = a.dialogue"
- name: smsc-reference-without-lmsi
  why: The IMSI goes both in sm-RP-DA and as destination reference (TS 29.002 23.3.1).
  node: smsc
  scenario: With no LMSI there is no destination reference
  edits:
    - file: elements/gmsc/internal/gmsc/attempt.go
      old: "to.Dialogue = a.dialogue"
      new: "if MUTANT { to.Open.DestinationReference = gsmmap.Address{Nature: gsmmap.NatureInternational, Plan: gsmmap.PlanLandMobile, Digits: a.imsi} }; to.Dialogue = a.dialogue"
- name: smsc-always-more-messages
  why: moreMessagesToSend is set on the last message too (TS 29.002 23.3.1).
  node: smsc
  scenario: The only waiting message says that no more wait
  edits:
    - file: elements/gmsc/internal/gmsc/attempt.go
      old: "to.Dialogue = a.dialogue"
      new: "if MUTANT { arg.MoreMessagesToSend = true }; to.Dialogue = a.dialogue"
- name: smsc-report-with-wrong-mr
  why: A status report has another TP-MR (TS 23.040 9.2.3.6).
  node: smsc
  scenario: A status report tells the sender of the delivery
  edits:
    - file: elements/smsc/internal/smsc/status.go
      old: "b, err := report.Append(m.octets[:0])"
      new: "if MUTANT { report.MR = 0 }; b, err := report.Append(m.octets[:0])"
- name: smsc-report-with-wrong-ra
  why: A status report names the sender as the recipient (TS 23.040 9.2.3.14).
  node: smsc
  scenario: A status report tells the sender of the delivery
  edits:
    - file: elements/smsc/internal/smsc/status.go
      old: "b, err := report.Append(m.octets[:0])"
      new: "if MUTANT { report.RA = network.SMSAddress(to) }; b, err := report.Append(m.octets[:0])"
- name: smsc-report-with-wrong-scts
  why: A status report has its own time as TP-SCTS (TS 23.040 9.2.2.3).
  node: smsc
  scenario: A late status report has the TP-SCTS of the SMS-SUBMIT-REPORT
  edits:
    - file: elements/smsc/internal/smsc/status.go
      old: "b, err := report.Append(m.octets[:0])"
      new: "if MUTANT { report.SCTS = tpdu.NewTimestamp(s.env.Loop.Now()) }; b, err := report.Append(m.octets[:0])"
- name: smsc-report-always-received
  why: Every status report says that the message was received (TS 23.040 9.2.3.15).
  node: smsc
  scenario: The sender learns that its message has expired
  edits:
    - file: elements/smsc/internal/smsc/status.go
      old: "b, err := report.Append(m.octets[:0])"
      new: "if MUTANT { report.ST = tpdu.StatusReceived }; b, err := report.Append(m.octets[:0])"
- name: smsc-report-not-asked-for
  why: A status report is sent for every message (TS 23.040 9.2.3.5).
  node: smsc
  scenario: No status report comes unless one is asked for
  edits:
    - file: elements/smsc/internal/smsc/deliver.go
      old: "s.cfg.Gateway.ForwardMT(&s.mt, r)"
      new: "if MUTANT && !m.isReport { m.wantsReport = true }; s.cfg.Gateway.ForwardMT(&s.mt, r)"
- name: smsc-sri-never-set
  why: TP-SRI is clear though a status report will be sent (TS 23.040 9.2.3.4).
  node: smsc
  scenario: TP-SRI tells the recipient that a status report will be sent
  edits:
    - file: elements/smsc/internal/smsc/submit.go
      old: "b, err := d.Append(m.octets[:0])"
      new: "if MUTANT { d.SRI = false }; b, err := d.Append(m.octets[:0])"
- name: smsc-class-lost
  why: TP-DCS loses its message class (TS 23.040 9.2.3.10).
  node: smsc
  scenario: TP-DCS of class 0 is passed on or refused
  edits:
    - file: elements/smsc/internal/smsc/submit.go
      old: "b, err := d.Append(m.octets[:0])"
      new: "if MUTANT && d.DCS < 0x40 { d.DCS &^= 0x10 }; b, err := d.Append(m.octets[:0])"
- name: smsc-pid-lost
  why: TP-PID is always 0 (TS 23.040 9.2.3.9).
  node: smsc
  scenario: TP-PID of type 0 is passed on or refused
  edits:
    - file: elements/smsc/internal/smsc/submit.go
      old: "b, err := d.Append(m.octets[:0])"
      new: "if MUTANT { d.PID = 0 }; b, err := d.Append(m.octets[:0])"
- name: smsc-udhi-lost
  why: TP-UDHI is cleared, so the header is taken for text (TS 23.040 9.2.3.23).
  node: smsc
  scenario: 161 characters of 7-bit text go in two parts
  edits:
    - file: elements/smsc/internal/smsc/deliver.go
      old: "s.cfg.Gateway.ForwardMT(&s.mt, r)"
      new: "if MUTANT { m.octets[0] &^= 0x40 }; s.cfg.Gateway.ForwardMT(&s.mt, r)"
- name: smsc-wrong-sender
  why: TP-OA is the recipient (TS 23.040 9.2.3.7).
  node: smsc
  scenario: An SMS-DELIVER has the sender and the content of the submission
  edits:
    - file: elements/smsc/internal/smsc/submit.go
      old: "b, err := d.Append(m.octets[:0])"
      new: "if MUTANT { d.OA = submit.DA }; b, err := d.Append(m.octets[:0])"
- name: smsc-duplicate-taken
  why: TP-RD is ignored (TS 23.040 9.2.3.25).
  node: smsc
  scenario: With TP-RD the duplicate of a held message is not delivered
  edits:
    - file: elements/smsc/internal/smsc/handset.go
      old: "to, err := network.Recipient(submit.DA)"
      new: "if MUTANT { submit.RD = false }; to, err := network.Recipient(submit.DA)"
- name: smsc-duplicate-always-refused
  why: A repeated TP-MR is refused without TP-RD (TS 23.040 9.2.3.25).
  node: smsc
  scenario: A message like one that is held is no duplicate without TP-RD
  edits:
    - file: elements/smsc/internal/smsc/handset.go
      old: "to, err := network.Recipient(submit.DA)"
      new: "if MUTANT { submit.RD = true }; to, err := network.Recipient(submit.DA)"
- name: smsc-commands-only-acknowledged
  why: Every command is acknowledged and none is carried out (TS 23.040 9.2.3.19).
  node: smsc
  scenario: A command deletes the message that it names, and no other
  edits:
    - file: elements/smsc/internal/smsc/command.go
      old: "enquiry := c.CT == tpdu.CommandEnquiry"
      new: "if MUTANT { return answer{scts: tpdu.NewTimestamp(s.env.Loop.Now())} }; enquiry := c.CT == tpdu.CommandEnquiry"
- name: smsc-enquiry-without-srq
  why: The answer to an enquiry lacks TP-SRQ (TS 23.040 9.2.3.26).
  node: smsc
  scenario: An enquiry about a waiting message says that it is still being tried
  edits:
    - file: elements/smsc/internal/smsc/status.go
      old: "b, err := report.Append(m.octets[:0])"
      new: "if MUTANT { report.SRQ = false }; b, err := report.Append(m.octets[:0])"
- name: smsc-alert-refused
  why: An alert is acted on, but answered with an error (GSM 09.02 20.4.4).
  node: smsc
  scenario: An alert is acknowledged though nothing waits
  edits:
    - file: elements/iwmsc/internal/iwmsc/iwmsc.go
      old: "call.Result(nil)"
      new: "if MUTANT { call.Error(gsmmap.DataMissing); return }; call.Result(nil)"
- name: smsc-lmsi-to-sgsn
  why: An LMSI goes to the SGSN too (TS 29.002 23.3.1).
  node: smsc
  scenario: An LMSI is not sent to an SGSN
  edits:
    - file: elements/gmsc/internal/gmsc/attempt.go
      old: "to.Dialogue = a.dialogue"
      new: "if MUTANT && a.lmsi.Present { arg.DA = gsmmap.SMRPDA{LMSI: a.lmsi} }; to.Dialogue = a.dialogue"
- name: smsc-impossible-discharge-time
  why: TP-DT has month 13 (TS 23.040 9.2.3.13).
  node: smsc
  scenario: TP-SRI tells the recipient that a status report will be sent
  rule: tpdu-time-stamp
  edits:
    - file: elements/smsc/internal/smsc/status.go
      old: "b, err := report.Append(m.octets[:0])"
      new: "if MUTANT { report.DT[1] = 0x31 }; b, err := report.Append(m.octets[:0])"
- name: smsc-reserved-status
  why: A permanent error is reported with a reserved TP-ST (TS 23.040 9.2.3.15).
  node: smsc
  scenario: The sender of a message to an unknown number learns that it failed
  rule: tpdu-status
  edits:
    - file: elements/smsc/internal/smsc/status.go
      old: "b, err := report.Append(m.octets[:0])"
      new: "if MUTANT { report.ST = 0x4A }; b, err := report.Append(m.octets[:0])"
- name: smsc-reserved-failure-cause
  why: A command is refused with a reserved TP-FCS (TS 23.040 9.2.3.22).
  node: smsc
  scenario: A command of a reserved type is refused
  rule: tpdu-failure-cause
  edits:
    - file: elements/smsc/internal/smsc/command.go
      old: "enquiry := c.CT == tpdu.CommandEnquiry"
      new: "if MUTANT { return refuse(0x10) }; enquiry := c.CT == tpdu.CommandEnquiry"
- name: smsc-cause-of-a-delivery
  why: A submission is refused with a cause that only a delivery has (TS 29.002 12.2.3).
  node: smsc
  scenario: A command of a reserved type is refused
  rule: map-cause-for-direction
  edits:
    - file: elements/iwmsc/internal/iwmsc/iwmsc.go
      old: "func errorOf(r *network.Report) gsmmap.UserError {"
      new: "func errorOf(r *network.Report) gsmmap.UserError { if MUTANT { return &gsmmap.SMDeliveryFailureParam{Cause: gsmmap.CauseMemoryCapacityExceeded} };"
- name: smsc-query-names-another-centre
  why: The routing query has another address than the delivery (TS 29.002 12.1.3).
  node: smsc
  scenario: TP-SCTS is the present time, whatever its time zone
  rule: delivery-same-smsc
  edits:
    - file: elements/gmsc/internal/gmsc/attempt.go
      old: "gsmmap.Invoke(g.env.MAP, gsmmap.SendRoutingInfoForSM,"
      new: "if MUTANT { arg.ServiceCentreAddress = m.MSISDN }; gsmmap.Invoke(g.env.MAP, gsmmap.SendRoutingInfoForSM,"
- name: smsc-octet-after-user-data
  why: An octet follows the user data that TP-UDL counts (TS 23.040 9.2.3.16).
  node: smsc
  scenario: TP-SCTS is the present time, whatever its time zone
  rule: tpdu-user-data-length
  edits:
    - file: elements/smsc/internal/smsc/deliver.go
      old: "s.cfg.Gateway.ForwardMT(&s.mt, r)"
      new: "if MUTANT { s.mt.TPDU = m.octets[:m.size+1] }; s.cfg.Gateway.ForwardMT(&s.mt, r)"
- name: smsc-ten-faults
  why: Faults must not hide each other, nor a feature that their scenarios need.
  node: smsc
  scenario: A message is not delivered after its enhanced TP-VP of seconds
  also: [smsc-one-stamp, smsc-mms-inverted, smsc-validity-ignored, smsc-no-replace, smsc-no-fallback, smsc-drops-on-busy,
    smsc-reason-not-relayed, smsc-duplicate-taken, smsc-class-lost, smsc-report-with-wrong-ra]
- name: smsc-declared-status-reports-missing
  why: A feature that the lab declares is not probed, and its scenarios are played.
  node: smsc
  scenario: A status report tells the sender of the delivery
  features: "[status-reports]"
  also: [smsc-no-status-reports]
