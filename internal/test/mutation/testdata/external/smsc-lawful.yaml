- name: smsc-map-v2
  why: It has MAP version 2 at most (TS 29.002 5.2.1).
  node: smsc
  lawful: true
  keys: "map_version: 2"
- name: smsc-map-v1
  why: It has MAP version 1 alone (TS 29.002 5.2.1).
  node: smsc
  lawful: true
  keys: "map_version: 1"
- name: smsc-no-status-reports
  why: It offers no status reports, reply path or commands (TS 23.040 3.2.9, D.4, 9.2.3.19).
  node: smsc
  lawful: true
  edits:
    - file: elements/smsc/internal/smsc/handset.go
      old: "to, err := network.Recipient(submit.DA)"
      new: "if MUTANT { submit.SRR, submit.RP = false, false }; to, err := network.Recipient(submit.DA)"
    - file: elements/smsc/internal/smsc/command.go
      old: "enquiry := c.CT == tpdu.CommandEnquiry"
      new: "if MUTANT { return refuse(tpdu.FailureCommandUnsupported) }; enquiry := c.CT == tpdu.CommandEnquiry"
- name: smsc-eager-gateway
  why: It always has the handshake and priority, tries the SGSN first, reports every success, and is at UTC-3:30 (TS 29.002 23.3.1, TS 23.040 8.1.1, 9.2.3.11).
  node: smsc
  lawful: true
  keys: "handshake: always, priority: always, paths: sgsn-first"
  edits:
    - file: elements/gmsc/internal/gmsc/report.go
      old: "func (a *attempt) hasNews() bool {"
      new: "func (a *attempt) hasNews() bool { if MUTANT && a.report.Cause == 0 { return true };"
    - file: elements/smsc/internal/smsc/store.go
      old: "stamp := max(second, s.stamps[to]+1)"
      new: "if MUTANT { now = now.In(time.FixedZone(\"\", -12600)) }; stamp := max(second, s.stamps[to]+1)"
- name: smsc-plain-gateway
  why: It has no priority, GPRS, LMSI, moreMessagesToSend, report of success or report TPDU (GSM 09.02 20.3.4, TS 29.002 12.2).
  node: smsc
  lawful: true
  keys: "priority: never, paths: msc-only"
  edits:
    - file: elements/smsc/internal/smsc/deliver.go
      old: "s.cfg.Gateway.ForwardMT(&s.mt, r)"
      new: "if MUTANT { s.mt.More = false }; s.cfg.Gateway.ForwardMT(&s.mt, r)"
    - file: elements/gmsc/internal/gmsc/report.go
      old: "func (a *attempt) hasNews() bool {"
      new: "func (a *attempt) hasNews() bool { if MUTANT && a.report.Cause == 0 { return false };"
    - file: elements/gmsc/internal/gmsc/attempt.go
      old: "a.imsi, a.lmsi = answer.Result.IMSI, at.LMSI"
      new: "a.imsi, a.lmsi = answer.Result.IMSI, at.LMSI; if MUTANT { a.lmsi.Present = false }"
    - file: elements/iwmsc/internal/iwmsc/iwmsc.go
      old: "s.call.Result(&s.iwmsc.result)"
      new: "if MUTANT { s.iwmsc.result.UI = nil }; s.call.Result(&s.iwmsc.result)"
- name: smsc-other-verdicts
  why: It sends interim reports, picks other TP-ST values, retries permanent errors, and acknowledges a duplicate (TS 23.040 9.2.3.15, 3.3.2, 9.2.3.6).
  node: smsc
  lawful: true
  keys: "interim_reports: true"
  edits:
    - file: elements/smsc/internal/smsc/deliver.go
      old: "r.linkDown = m.cause == network.LinkDown"
      new: "if MUTANT && m.cause.Permanent() { m.cause = network.CallBarred }; r.linkDown = m.cause == network.LinkDown"
    - file: elements/smsc/internal/smsc/status.go
      old: "b, err := report.Append(m.octets[:0])"
      new: "if MUTANT && report.ST&0x60 == 0x20 { report.ST = 0x30 }; b, err := report.Append(m.octets[:0])"
    - file: elements/smsc/internal/smsc/handset.go
      old: "return refuse(tpdu.FailureDuplicate)"
      new: "if MUTANT { return answer{scts: tpdu.NewTimestamp(s.env.Loop.Now())} }; return refuse(tpdu.FailureDuplicate)"
- name: smsc-starts-late
  why: It starts on a recipient a second after the submission or the alert; no clause sets a time (TS 23.040 6.2).
  node: smsc
  lawful: true
  part: "^(TP-MMS says|A replace type overwrites|A status report tells|Only one part|A delivered message)"
  edits:
    - file: elements/smsc/internal/smsc/deliver.go
      old: "// wake has an attempt made,"
      new: |-
        type lateStart struct{ r *recipient }
        func (l lateStart) Expire() { l.r.smsc.ready.Push(l.r); l.r.smsc.flushLater() }
        var proceeding bool
        // wake has an attempt made,
    - file: elements/smsc/internal/smsc/deliver.go
      old: "func (r *recipient) wake() {"
      new: "func (r *recipient) wake() { if MUTANT && r.phase == resting && !proceeding { r.phase = due; r.smsc.env.Loop.Start(new(sched.Timer), time.Second, lateStart{r}); return };"
    - file: elements/smsc/internal/smsc/deliver.go
      old: "r.retries, r.quick, r.timed = 0, 0, false"
      new: "proceeding = true; defer func() { proceeding = false }(); r.retries, r.quick, r.timed = 0, 0, false"
- name: smsc-asks-hlr-first
  why: Its IWMSC asks the HLR about the recipient, and refuses the submission after an error (TS 23.040 8.2.2).
  node: smsc
  lawful: true
  two_titles: true
  edits:
    - file: elements/iwmsc/internal/iwmsc/iwmsc.go
      old: "\"log/slog\""
      new: |-
        "github.com/smslab/smslab/sigtran/sccp"
        "github.com/smslab/smslab/sms/tpdu"
        "log/slog"
    - file: elements/iwmsc/internal/iwmsc/iwmsc.go
      old: "// submission is an mo-ForwardSM"
      new: |-
        var provider *gsmmap.Provider
        func (w *IWMSC) askFirst(sc network.ServiceCentre, call gsmmap.Call[gsmmap.ForwardSMRes]) bool {
          mo := w.mo
          mo.TPDU = append([]byte(nil), mo.TPDU...)
          var submit tpdu.Submit
          if submit.Parse(mo.TPDU) != nil || !submit.VP.Valid() {
            return false
          }
          to := gsmmap.International(submit.DA.Digits)
          arg := &gsmmap.RoutingInfoForSMArg{MSISDN: to, Priority: true, ServiceCentreAddress: mo.SC}
          gsmmap.Invoke(provider, gsmmap.SendRoutingInfoForSM, gsmmap.To(to, sccp.HLR), arg, func(answer gsmmap.Answer[gsmmap.RoutingInfoForSMRes]) {
            if answer.Err != nil {
              call.Error(errorOf(&network.Report{Cause: network.InvalidSMEAddress}))
              return
            }
            sc.ForwardMO(&mo, &submission{w, call})
          })
          return true
        }
        // submission is an mo-ForwardSM
    - file: elements/iwmsc/internal/iwmsc/iwmsc.go
      old: "gsmmap.Handle(env.MAP, gsmmap.MOForwardSM, w.forwardMO)"
      new: "provider = env.MAP; gsmmap.Handle(env.MAP, gsmmap.MOForwardSM, w.forwardMO)"
    - file: elements/iwmsc/internal/iwmsc/iwmsc.go
      old: "sc.ForwardMO(&w.mo, &submission{w, call})"
      new: "if MUTANT && w.askFirst(sc, call) { return }; sc.ForwardMO(&w.mo, &submission{w, call})"
- name: smsc-caches-routes
  why: It keeps a route until a delivery on it fails, and tries one path (TS 29.002 23.3.1).
  node: smsc
  lawful: true
  edits:
    - file: elements/gmsc/internal/gmsc/attempt.go
      old: "// transfer names the messages"
      new: |-
        var routes = map[gsmmap.Address]gsmmap.RoutingInfoForSMRes{}
        // transfer names the messages
    - file: elements/gmsc/internal/gmsc/attempt.go
      old: "gsmmap.Invoke(g.env.MAP, gsmmap.SendRoutingInfoForSM,"
      new: "if MUTANT { if route, ok := routes[m.MSISDN]; ok { a.routed(gsmmap.Answer[gsmmap.RoutingInfoForSMRes]{Result: &route}); return } }; gsmmap.Invoke(g.env.MAP, gsmmap.SendRoutingInfoForSM,"
    - file: elements/gmsc/internal/gmsc/attempt.go
      old: "a.hlr.read(answer.Inform)"
      new: "if MUTANT && answer.Err == nil { routes[a.msisdn] = *answer.Result }; a.hlr.read(answer.Inform)"
    - file: elements/gmsc/internal/gmsc/attempt.go
      old: "other := a.via.other()"
      new: "if MUTANT && answer.Err != nil { delete(routes, a.msisdn); a.nodes[a.via.other()] = gsmmap.Address{} }; other := a.via.other()"
- name: smsc-ignores-alerts
  why: It acknowledges an alert, and retries by timer alone (TS 23.040 3.2.7).
  node: smsc
  lawful: true
  edits:
    - file: elements/smsc/internal/smsc/deliver.go
      old: "func (s *SMSC) AlertSC(a *network.Alert) error {"
      new: "func (s *SMSC) AlertSC(a *network.Alert) error { if MUTANT { return nil };"
- name: smsc-few-formats
  why: It takes only the relative TP-VP, plain 7-bit text, and the default and replace types, and a new message prompts no attempt (TS 23.040 9.2.3.3, 9.2.3.9, 9.2.3.22).
  node: smsc
  lawful: true
  edits:
    - file: elements/smsc/internal/smsc/handset.go
      old: "to, err := network.Recipient(submit.DA)"
      new: "if MUTANT { if f := submit.VP.Format(); f == tpdu.VPFEnhanced || f == tpdu.VPFAbsolute { return refuse(0xC6) }; if submit.DCS != 0 { return refuse(0x90) }; if submit.PID != 0 && (submit.PID < 0x41 || submit.PID > 0x47) { return refuse(tpdu.FailurePID) } }; to, err := network.Recipient(submit.DA)"
    - file: elements/smsc/internal/smsc/submit.go
      old: "if m.prev == nil || concat.Seq <= 1 {"
      new: "if MUTANT && m.prev != nil { return }; if m.prev == nil || concat.Seq <= 1 {"
- name: smsc-retries-soon
  why: It retries every two seconds, and acknowledges a submission only after it has begun to deliver (TS 23.040 3.2.7, 6.2).
  node: smsc
  lawful: true
  keys: "retry: [2s]"
  edits:
    - file: elements/iwmsc/internal/iwmsc/iwmsc.go
      old: "\"log/slog\""
      new: |-
        "github.com/smslab/smslab/sigtran/sched"
        "log/slog"
    - file: elements/iwmsc/internal/iwmsc/iwmsc.go
      old: "// submission is an mo-ForwardSM"
      new: |-
        type lateAnswer struct { call gsmmap.Call[gsmmap.ForwardSMRes]; report []byte }
        func (l *lateAnswer) Expire() { l.call.Result(&gsmmap.ForwardSMRes{UI: l.report}) }
        // submission is an mo-ForwardSM
    - file: elements/iwmsc/internal/iwmsc/iwmsc.go
      old: "s.call.Result(&s.iwmsc.result)"
      new: "if MUTANT { s.iwmsc.recorder.loop.Start(new(sched.Timer), 30e6, &lateAnswer{s.call, append([]byte(nil), r.TPDU...)}); return }; s.call.Result(&s.iwmsc.result)"
