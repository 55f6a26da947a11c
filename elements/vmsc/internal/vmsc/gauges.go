package vmsc

// Len counts the subscribers that v holds a record of. One of a range has none until it is touched.
func (v *VMSC) Len() int { return v.count - v.forgotten }
