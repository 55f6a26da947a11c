- {name: no-flag-on-absence, why: the VLR forgets that it missed a delivery, file: elements/vmsc/internal/vmsc/mt.go, tag: paging,
   old: "\ts.missed()\n", new: "\tif !MUTANT {\n\t\ts.missed()\n\t}\n"}
- {name: msc-diagnostic-at-sgsn, why: an SGSN gives the MSC's absence reason, file: elements/vmsc/internal/vmsc/mt.go, tag: sgsn,
   old: "if v.cfg.SGSN {\n\t\tatMSC", new: "if v.cfg.SGSN && !MUTANT {\n\t\tatMSC"}
- {name: never-busy, why: a second transfer starts beside the first, file: elements/vmsc/internal/vmsc/mt.go, tag: paging,
   old: "s != nil && s.mt.Alive()", new: "s != nil && s.mt.Alive() && !MUTANT"}
- {name: cancel-ignored, why: cancelLocation leaves the record, file: elements/vmsc/internal/vmsc/mobility.go, tag: mobility,
   old: "v.findIMSI(arg.IMSI); s != nil {", new: "v.findIMSI(arg.IMSI); s != nil && !MUTANT {"}
- {name: operator-bar-cause, why: the operator's bar gives the cause of a barring service, file: elements/vmsc/internal/vmsc/mo.go, tag: barring,
   old: "s.Services.OperatorBarred.Has(subscription.MO):", new: "s.Services.OperatorBarred.Has(subscription.MO) && !MUTANT:"}
