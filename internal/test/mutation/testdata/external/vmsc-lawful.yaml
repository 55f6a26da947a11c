- name: vmsc-version-1
  why: An MSC may have only version 1 (TS 29.002 5.2.1).
  node: vmsc
  lawful: true
  keys: "map_version: 1"
- name: vmsc-version-2
  why: An MSC may have version 2 at most (TS 29.002 5.2.1), and may answer a bad argument with an error (GSM 09.02 20.3.1).
  node: vmsc
  lawful: true
  keys: "map_version: 2"
  edits:
    - file: map/responder.go
      old: "if err := s.argIn.Parse(c.Parameter, r.context.Version); err != nil {"
      new: "if err := s.argIn.Parse(c.Parameter, r.context.Version); err != nil {\nif MUTANT { _ = r.dialogue.Error(c.InvokeID, tcap.LocalCode(int32(UnexpectedDataValue)), nil); r.replied = true; return }"
- name: vmsc-demands-handshake
  why: An MSC may demand the handshake (TS 29.002 23.3.3), leave out the report TPDU (12.9.3), and abort for a bad argument.
  node: vmsc
  lawful: true
  keys: "demand_handshake: true"
  edits:
    - file: elements/vmsc/internal/vmsc/mt.go
      old: "v.result.UI = m.UserData"
      new: "v.result.UI = m.UserData\nif MUTANT { v.result.UI = nil }"
    - file: map/responder.go
      old: "if err := s.argIn.Parse(c.Parameter, r.context.Version); err != nil {"
      new: "if err := s.argIn.Parse(c.Parameter, r.context.Version); err != nil {\nif MUTANT { r.abort(UserAbortInfo{UserSpecificReason: true}); return }"
- name: vmsc-slow-and-queueing
  why: Paging takes time, an MSC may queue a message for a busy subscriber (TS 23.040 8.1.2), and it need not have version 1.
  node: vmsc
  lawful: true
  edits:
    - file: elements/vmsc/internal/vmsc/mt.go
      old: "v.step(page, \"\")"
      new: "v.step(page, \"\")\nif MUTANT { kept, delay := bytes.Clone(ui), 300*time.Millisecond; if s.Name == \"c\" { delay = 6 * time.Second }; v.wait(s, delay, func() { v.found(s, page, sc, kept) }); return }"
    - file: elements/vmsc/internal/vmsc/mt.go
      old: "s := v.addressed(call, arg)"
      new: "s := v.addressed(call, arg)\nif MUTANT && s != nil && s.mt.Alive() { queued := *arg; queued.UI = bytes.Clone(arg.UI); v.env.Loop.Start(new(sched.Timer), 200*time.Millisecond, sched.Func(func() { v.forwardMT(call, &queued) })); return }"
    - file: map/admit.go
      old: "// In version 1 the first operation implies the context (15.2.2)."
      new: "if MUTANT { p.logUnsent(d.Abort()); return Context{}, false }\n// In version 1 the first operation implies the context (15.2.2)."
