- {name: default-release-ignored, why: a message goes on although its default handling is release, file: elements/vmsc/internal/vmsc/ssf.go, tag: camel,
   old: "case f.csi.Default.Releases():", new: "case f.csi.Default.Releases() && !MUTANT:"}
- {name: failure-reported-as-submission, why: the gsmSCF hears that a failed submission succeeded, file: elements/vmsc/internal/vmsc/ssf_mo.go, tag: camel,
   old: "if a.Err != nil {", new: "if a.Err != nil && !MUTANT {"}
