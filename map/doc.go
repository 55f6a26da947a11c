// Package gsmmap is the short message part of the Mobile Application Part
// (TS 29.002): operations, errors, application contexts, and a Provider that runs
// their dialogues on TCAP.
//
// Each operation is declared once, in its own file, with its argument and result.
// One struct serves every version of a type: Append leaves out what the version
// lacks. Parse skips extension containers and unknown fields unread, and its byte
// slices alias the input.
package gsmmap
