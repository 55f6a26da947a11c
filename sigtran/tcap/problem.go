package tcap

// ComponentType is the number of a component's tag.
type ComponentType uint8

// The values of ComponentType.
const (
	Invoke              ComponentType = 1
	ReturnResultLast    ComponentType = 2
	ReturnError         ComponentType = 3
	Reject              ComponentType = 4
	ReturnResultNotLast ComponentType = 7
)

var componentTypeNames = names[ComponentType]{
	what: "a component type",
	of: map[ComponentType]string{
		Invoke:              "invoke",
		ReturnResultLast:    "returnResultLast",
		ReturnError:         "returnError",
		Reject:              "reject",
		ReturnResultNotLast: "returnResultNotLast",
	},
	prefixes: map[ComponentType]string{0: ""},
}

func (v ComponentType) String() string { return componentTypeNames.text(v) }

// MarshalText gives the standard's name.
func (v ComponentType) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a name in any letter case, or a number.
func (v *ComponentType) UnmarshalText(text []byte) error { return componentTypeNames.parse(v, text) }

const (
	generalProblem = (iota + 1) * group
	invokeProblem
	returnResultProblem
	returnErrorProblem
)

// Problem is the reason of a Reject, with its kind. The zero value is none.
type Problem uint16

// The values of Problem.
const (
	UnrecognizedComponent      Problem = generalProblem
	MistypedComponent          Problem = generalProblem | 1
	BadlyStructuredComponent   Problem = generalProblem | 2
	DuplicateInvokeID          Problem = invokeProblem
	UnrecognizedOperation      Problem = invokeProblem | 1
	MistypedArgument           Problem = invokeProblem | 2
	InvokeResourceLimitation   Problem = invokeProblem | 3
	InitiatingRelease          Problem = invokeProblem | 4
	UnrecognizedLinkedID       Problem = invokeProblem | 5
	LinkedResponseUnexpected   Problem = invokeProblem | 6
	UnexpectedLinkedOperation  Problem = invokeProblem | 7
	ResultUnrecognizedInvokeID Problem = returnResultProblem
	ReturnResultUnexpected     Problem = returnResultProblem | 1
	MistypedResult             Problem = returnResultProblem | 2
	ErrorUnrecognizedInvokeID  Problem = returnErrorProblem
	ReturnErrorUnexpected      Problem = returnErrorProblem | 1
	UnrecognizedError          Problem = returnErrorProblem | 2
	UnexpectedError            Problem = returnErrorProblem | 3
	MistypedErrorParameter     Problem = returnErrorProblem | 4
)

var problemNames = names[Problem]{
	what: "a problem",
	of: map[Problem]string{
		UnrecognizedComponent:      "general:unrecognizedComponent",
		MistypedComponent:          "general:mistypedComponent",
		BadlyStructuredComponent:   "general:badlyStructuredComponent",
		DuplicateInvokeID:          "invoke:duplicateInvokeID",
		UnrecognizedOperation:      "invoke:unrecognizedOperation",
		MistypedArgument:           "invoke:mistypedParameter",
		InvokeResourceLimitation:   "invoke:resourceLimitation",
		InitiatingRelease:          "invoke:initiatingRelease",
		UnrecognizedLinkedID:       "invoke:unrecognizedLinkedID",
		LinkedResponseUnexpected:   "invoke:linkedResponseUnexpected",
		UnexpectedLinkedOperation:  "invoke:unexpectedLinkedOperation",
		ResultUnrecognizedInvokeID: "returnResult:unrecognizedInvokeID",
		ReturnResultUnexpected:     "returnResult:returnResultUnexpected",
		MistypedResult:             "returnResult:mistypedParameter",
		ErrorUnrecognizedInvokeID:  "returnError:unrecognizedInvokeID",
		ReturnErrorUnexpected:      "returnError:returnErrorUnexpected",
		UnrecognizedError:          "returnError:unrecognizedError",
		UnexpectedError:            "returnError:unexpectedError",
		MistypedErrorParameter:     "returnError:mistypedParameter",
	},
	prefixes: map[Problem]string{generalProblem: "general:", invokeProblem: "invoke:", returnResultProblem: "returnResult:", returnErrorProblem: "returnError:"},
}

func (v Problem) String() string { return problemNames.text(v) }

// MarshalText gives the standard's name.
func (v Problem) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a name in any letter case, or a number after its kind, as in invoke:1.
func (v *Problem) UnmarshalText(text []byte) error { return problemNames.parse(v, text) }

// Of is the type of the component that was rejected: Invoke, ReturnResultLast (for
// any result) or ReturnError. It is zero for a general problem.
func (v Problem) Of() ComponentType { return ComponentType(max(v/group, 1) - 1) }
