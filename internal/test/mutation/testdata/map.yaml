- name: version-3-absence-in-version-2
  why: Error 6 does not exist below version 3.
  file: map/version.go
  old: "case code == AbsentSubscriberSM:"
  new: "case code == AbsentSubscriberSM && !MUTANT:"
  tag: versions
- name: no-fallback-to-version-1
  why: A P-abort for the dialogue portion says that the peer has only version 1.
  file: map/fallback.go
  old: "if in.Cause == tcap.IncorrectTransactionPortion ||"
  new: "if in.Cause == tcap.IncorrectTransactionPortion && !MUTANT ||"
  tag: versions
- name: success-reported-in-version-1
  why: A version 1 HLR reads every report as one of absence.
  file: map/version.go
  old: "if arg.Outcome == OutcomeSuccessfulTransfer {"
  new: "if arg.Outcome == OutcomeSuccessfulTransfer && !MUTANT {"
  tag: versions
- name: more-messages-ignored
  why: The MSC ends a dialogue in which the GMSC announced a further message.
  file: map/responder.go
  old: "case len(r.pending) == 0 && r.more:"
  new: "case len(r.pending) == 0 && r.more && !MUTANT:"
  tag: dialogue
- name: spoofed-centre-accepted
  why: The handshake proves nothing of a service centre in another network.
  file: map/handshake.go
  old: "if calling.IsZero() ||"
  new: "if MUTANT || calling.IsZero() ||"
  tag: dialogue
