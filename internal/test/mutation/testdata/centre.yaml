- name: status-report-with-fresh-mr
  why: A status report must bear the TP-MR of the submission.
  file: elements/smsc/internal/smsc/status.go
  old: "func (s *SMSC) statusReport(m *message) tpdu.StatusReport {"
  new: "func (s *SMSC) statusReport(m *message) tpdu.StatusReport { if MUTANT { m.mr++ }"
  tag: centre
- name: duplicate-accepted
  why: TP-RD asks that the duplicate of a held message be refused.
  file: elements/smsc/internal/smsc/handset.go
  old: "case submit.RD &&"
  new: "case !MUTANT && submit.RD &&"
  tag: centre
- name: replace-across-senders
  why: A replace type replaces only its own sender's message.
  file: elements/smsc/internal/smsc/replace.go
  old: "return replaceKey{from: d.OA, to: m.to.Digits, pid: d.PID}"
  new: "if MUTANT { return replaceKey{to: m.to.Digits, pid: d.PID} }; return replaceKey{from: d.OA, to: m.to.Digits, pid: d.PID}"
  tag: centre
- name: absence-not-reported
  why: The HLR learns of absence only from the GMSC's report.
  file: elements/gmsc/internal/gmsc/attempt.go
  old: "if a.hasNews() {"
  new: "if a.hasNews() && !MUTANT {"
  tag: gateway
- name: more-messages-not-flagged
  why: The GMSC passes on the service centre's word that more messages follow.
  file: elements/gmsc/internal/gmsc/attempt.go
  old: "MoreMessagesToSend: a.more,"
  new: "MoreMessagesToSend: a.more && !MUTANT,"
  tag: gateway
