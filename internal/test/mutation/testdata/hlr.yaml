- name: alert-while-mcef
  why: A handset that is back but has no room cannot take the message.
  file: elements/hlr/internal/hlr/waiting.go
  old: "if r.mcef { // 23.4"
  new: "if r.mcef && !MUTANT { // 23.4"
  tag: hlr
- name: priority-ignored
  why: A message with priority is tried although the subscriber is thought absent.
  file: elements/hlr/internal/hlr/record.go
  old: "(priority || !p.absent)"
  new: "(priority && !MUTANT || !p.absent)"
  tag: hlr
- name: two-numbers-for-any-gmsc
  why: A GMSC without gprsSupportIndicator cannot take a second number.
  file: elements/hlr/internal/hlr/routing.go
  old: "if msc && sgsn && arg.GPRSSupportIndicator {"
  new: "if msc && sgsn && (arg.GPRSSupportIndicator || MUTANT) {"
  tag: hlr
- name: purge-from-any-vlr
  why: A late purge from the old VLR must not cut off a subscriber who has moved.
  file: elements/hlr/internal/hlr/mobility.go
  old: "if res.FreezeTMSI {"
  new: "if res.FreezeTMSI || MUTANT {"
  tag: hlr
- name: alert-names-the-dialled-number
  why: An alert names the MSISDN-Alert.
  file: elements/hlr/internal/hlr/waiting.go
  old: "h.store.setCentres(r, nil)"
  new: "h.store.setCentres(r, nil)\n\tif MUTANT {\n\t\tmsisdn = r.msisdn\n\t}"
  tag: hlr
