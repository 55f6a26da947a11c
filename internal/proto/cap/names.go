package gsmcap

func (v Context) String() string { return contextNames.Name(v) }

// MarshalText gives the standard's name.
func (v Context) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a name in any letter case, or a number.
func (v *Context) UnmarshalText(text []byte) error { return contextNames.Parse(v, text) }

func (v OpCode) String() string { return opCodeNames.Name(v) }

// MarshalText gives the standard's name.
func (v OpCode) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a name in any letter case, or a number.
func (v *OpCode) UnmarshalText(text []byte) error { return opCodeNames.Parse(v, text) }

func (v EventType) String() string { return eventTypeNames.Name(v) }

// MarshalText gives the standard's name.
func (v EventType) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a name in any letter case, or a number.
func (v *EventType) UnmarshalText(text []byte) error { return eventTypeNames.Parse(v, text) }

func (v MonitorMode) String() string { return monitorModeNames.Name(v) }

// MarshalText gives the standard's name.
func (v MonitorMode) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a name in any letter case, or a number.
func (v *MonitorMode) UnmarshalText(text []byte) error { return monitorModeNames.Parse(v, text) }

func (v MessageType) String() string { return messageTypeNames.Name(v) }

// MarshalText gives the standard's name.
func (v MessageType) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a name in any letter case, or a number.
func (v *MessageType) UnmarshalText(text []byte) error { return messageTypeNames.Parse(v, text) }

func (v MOCause) String() string { return moCauseNames.Name(v) }

// MarshalText gives the standard's name.
func (v MOCause) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a name in any letter case, or a number.
func (v *MOCause) UnmarshalText(text []byte) error { return moCauseNames.Parse(v, text) }

func (v AppendMode) String() string { return appendModeNames.Name(v) }

// MarshalText gives the standard's name.
func (v AppendMode) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a name in any letter case, or a number.
func (v *AppendMode) UnmarshalText(text []byte) error { return appendModeNames.Parse(v, text) }

func (v TimerID) String() string { return timerIDNames.Name(v) }

// MarshalText gives the standard's name.
func (v TimerID) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a name in any letter case, or a number.
func (v *TimerID) UnmarshalText(text []byte) error { return timerIDNames.Parse(v, text) }

func (v AbortReason) String() string { return abortReasonNames.Name(v) }

// MarshalText gives the standard's name.
func (v AbortReason) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a name in any letter case, or a number.
func (v *AbortReason) UnmarshalText(text []byte) error { return abortReasonNames.Parse(v, text) }

func (v ErrorCode) String() string { return errorCodeNames.Name(v) }

// MarshalText gives the standard's name.
func (v ErrorCode) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a name in any letter case, or a number.
func (v *ErrorCode) UnmarshalText(text []byte) error { return errorCodeNames.Parse(v, text) }

func (v NetworkResource) String() string { return networkResourceNames.Name(v) }

// MarshalText gives the standard's name.
func (v NetworkResource) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a name in any letter case, or a number.
func (v *NetworkResource) UnmarshalText(text []byte) error {
	return networkResourceNames.Parse(v, text)
}

func (v Refusal) String() string { return refusalNames.Name(v) }

// MarshalText gives the standard's name.
func (v Refusal) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a name in any letter case, or a number.
func (v *Refusal) UnmarshalText(text []byte) error { return refusalNames.Parse(v, text) }
