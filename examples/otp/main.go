// Otp stands for your application in docs/guides/application.md. It sends a one-time code
// over SMPP, and sends a new one if the delivery fails. It uses nothing of smslab.
package main

import (
	"fmt"
	"math/rand/v2"
	"os"
)

const attempts = 3

func main() {
	if len(os.Args) != 3 {
		fmt.Fprintln(os.Stderr, "usage: otp SMSC NUMBER, like otp 127.0.0.1:2775 14155550123")
		os.Exit(2)
	}
	code, err := sendCode(os.Args[1], os.Args[2])
	if err != nil {
		fmt.Fprintln(os.Stderr, "otp:", err)
		os.Exit(1)
	}
	fmt.Println(code)
}

// sendCode returns the code that was delivered.
func sendCode(smsc, number string) (string, error) {
	session, err := bind(smsc, "smslab", "smslab")
	if err != nil {
		return "", err
	}
	defer session.Close()
	for range attempts {
		code := fmt.Sprintf("%06d", rand.IntN(1_000_000))
		state, err := session.send("MyBank", number, "Your code is "+code)
		if err != nil {
			return "", err
		}
		if state == "DELIVRD" {
			return code, nil
		}
		fmt.Fprintln(os.Stderr, "otp: the delivery receipt says", state)
	}
	return "", fmt.Errorf("no code reached %s in %d attempts", number, attempts)
}
