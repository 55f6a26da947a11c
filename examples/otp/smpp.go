package main

import (
	"encoding/binary"
	"fmt"
	"io"
	"net"
	"regexp"
	"strings"
	"time"
)

// This is just enough of SMPP 3.4 for the example. A real application uses a library.
const (
	submitSM        = 4
	deliverSM       = 5
	bindTransceiver = 9
	response        = 1 << 31
	headerSize      = 16
	maxPDU          = 1 << 16
)

type header struct{ Length, Command, Status, Sequence uint32 }

type session struct {
	net.Conn
	sequence uint32
}

func bind(address, systemID, password string) (*session, error) {
	conn, err := net.Dial("tcp", address)
	if err != nil {
		return nil, err
	}
	s := &session{Conn: conn}
	err = s.SetDeadline(time.Now().Add(time.Minute))
	if err == nil {
		_, err = s.request(bindTransceiver, systemID+"\x00"+password+"\x00\x00\x34\x00\x00\x00")
	}
	if err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

var receipt = regexp.MustCompile(`id:(\w+) .* stat:(\w+)`)

// send submits a short text, and returns the state in its delivery receipt.
func (s *session) send(senderID, number, text string) (string, error) {
	addresses := "\x00\x05\x00" + senderID + "\x00\x01\x01" + strings.TrimPrefix(number, "+") + "\x00"
	const askForReceipt = "\x00\x00\x00\x00\x00\x01\x00\x00\x00"
	id, err := s.request(submitSM, addresses+askForReceipt+string([]byte{byte(len(text))})+text)
	for err == nil {
		var body string
		body, err = s.await(deliverSM)
		found := receipt.FindStringSubmatch(body)
		if found != nil && found[1]+"\x00" == id {
			return found[2], nil
		}
	}
	return "", err
}

func (s *session) request(command uint32, body string) (string, error) {
	s.sequence++
	err := s.write(command, s.sequence, body)
	if err != nil {
		return "", err
	}
	return s.await(command | response)
}

func (s *session) write(command, sequence uint32, body string) error {
	pdu, err := binary.Append(nil, binary.BigEndian, header{uint32(headerSize + len(body)), command, 0, sequence})
	if err == nil {
		_, err = s.Write(append(pdu, body...))
	}
	return err
}

// await reads up to the next PDU of one kind, and acknowledges every deliver_sm.
func (s *session) await(command uint32) (string, error) {
	for {
		var h header
		err := binary.Read(s, binary.BigEndian, &h)
		if err != nil {
			return "", err
		}
		if h.Status != 0 {
			return "", fmt.Errorf("the SMSC refused the request with the status %#x: its log says why", h.Status)
		}
		if h.Length < headerSize || h.Length > maxPDU {
			return "", fmt.Errorf("the SMSC sent a PDU with the impossible length %d", h.Length)
		}
		body := make([]byte, h.Length-headerSize)
		_, err = io.ReadFull(s, body)
		if err == nil && h.Command == deliverSM {
			err = s.write(deliverSM|response, h.Sequence, "\x00")
		}
		if err != nil || h.Command == command {
			return string(body), err
		}
	}
}
