// Package wake tells a goroutine that there is work, without waiting for it.
package wake

// Up signals on c, which has room for one. Signals that come before it is read count as one.
func Up(c chan<- struct{}) {
	select {
	case c <- struct{}{}:
	default:
	}
}
