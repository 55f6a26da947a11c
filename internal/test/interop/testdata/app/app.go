// Package app is an application outside smslab's module, with an SMPP client of its own.
package app

import (
	"encoding/binary"
	"fmt"
	"io"
	"net"
)

func sendCode(address, to, code string) error {
	conn, err := net.Dial("tcp", address)
	if err != nil {
		return err
	}
	defer conn.Close()
	const bindTransmitter, submitSM = 2, 4
	if err := request(conn, bindTransmitter, "smslab\x00smslab\x00\x00\x34\x00\x00\x00"); err != nil {
		return err
	}
	text := "Your code is " + code
	return request(conn, submitSM, "\x00\x05\x00Bank\x00\x01\x01"+to+"\x00"+string(make([]byte, 9))+string(rune(len(text)))+text)
}

type header struct{ Length, Command, Status, Sequence uint32 }

func request(conn net.Conn, command uint32, body string) error {
	h := header{uint32(16 + len(body)), command, 0, command}
	pdu, _ := binary.Append(nil, binary.BigEndian, h)
	if _, err := conn.Write(append(pdu, body...)); err != nil {
		return err
	}
	if err := binary.Read(conn, binary.BigEndian, &h); err != nil {
		return err
	}
	if h.Status != 0 {
		return fmt.Errorf("SMPP status %#x", h.Status)
	}
	_, err := io.CopyN(io.Discard, conn, int64(h.Length-16))
	return err
}
