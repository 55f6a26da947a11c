package gsmmap

// Directions is a set of the two short message teleservices.
type Directions uint8

// Sending and receiving.
const (
	MO Directions = 1 << iota
	MT
)

// Has tells whether the set has any of other.
func (d Directions) Has(other Directions) bool { return d&other != 0 }

// Teleservices lists the codes of the set.
func (d Directions) Teleservices() (codes []Teleservice) {
	if d.Has(MT) {
		codes = append(codes, ShortMessageMT)
	}
	if d.Has(MO) {
		codes = append(codes, ShortMessageMO)
	}
	return codes
}

func (d *Directions) set(which Directions, on bool) {
	if *d &^= which; on {
		*d |= which
	}
}

func directionsOf(codes ...Teleservice) (d Directions) {
	for _, code := range codes {
		switch code {
		case ShortMessageMO:
			d |= MO
		case ShortMessageMT:
			d |= MT
		case AllTeleservices, AllShortMessageServices, AllDataTeleservices:
			d |= MO | MT
		}
	}
	return d
}

// SMSServices is what a subscription says of short messages. The zero value allows
// everything. A serving node begins a location update with NotProvisioned set to MO|MT.
type SMSServices struct {
	NotProvisioned Directions
	Barred         Directions // by supplementary service
	OperatorBarred Directions
}

// Refusal is the error that stops a message in direction d, or nil.
func (s SMSServices) Refusal(d Directions) UserError {
	switch {
	case s.NotProvisioned.Has(d):
		return TeleserviceNotProvisioned
	case s.OperatorBarred.Has(d):
		return &CallBarredParam{Cause: Some(OperatorBarring)}
	case s.Barred.Has(d):
		return &CallBarredParam{Cause: Some(BarringServiceActive)}
	}
	return nil
}

// Insert sets the services of arg. Bars on receiving are left out: the HLR applies them.
func (s SMSServices) Insert(arg *InsertSubscriberDataArg) {
	arg.Teleservices = (^s.NotProvisioned).Teleservices()
	status := SSProvisioned
	if s.Barred.Has(MO) {
		status |= SSActive
	}
	arg.Barring = []CallBarring{{BAOC, Some(AllShortMessageServices), status}}
	arg.Status, arg.ODB = Some(ServiceGranted), nil
	if s.OperatorBarred.Has(MO) {
		arg.Status, arg.ODB = Some(OperatorDeterminedBarring), &ODBGeneralData{AllOutgoing: true}
	}
}

// Apply takes in what arg has, and keeps the rest, as a subscription may come in parts (8.8.1.3).
func (s *SMSServices) Apply(arg *InsertSubscriberDataArg) {
	s.NotProvisioned &^= directionsOf(arg.Teleservices...)
	for _, b := range arg.Barring {
		covered, active := directionsOf(b.Teleservice.Value), b.Status&(SSActive|SSQuiescent) == SSActive
		switch b.Code {
		case BAOC:
			s.Barred.set(covered&MO, active)
		case BAIC:
			s.Barred.set(covered&MT, active)
		}
	}
	if arg.Status == Some(ServiceGranted) {
		s.OperatorBarred = 0
	} else if arg.ODB != nil {
		s.OperatorBarred.set(MO, arg.ODB.AllOutgoing)
		s.OperatorBarred.set(MT, arg.ODB.AllIncoming)
	}
}

// Withdraw takes away the teleservices that arg lists.
func (s *SMSServices) Withdraw(arg *DeleteSubscriberDataArg) {
	s.NotProvisioned |= directionsOf(arg.Teleservices...)
}
