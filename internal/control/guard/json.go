package guard

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strconv"
)

// ReadJSON reads a body of at most limit octets, and refuses unknown keys. An empty body leaves
// into as it is. If w is not nil, a body that is too large also ends the connection.
func ReadJSON(w http.ResponseWriter, r *http.Request, limit int64, into any) error {
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, limit))
	if err == nil {
		err = decode(body, into)
	}
	if err != nil {
		return fmt.Errorf("the request's body: %w", err)
	}
	return nil
}

func decode(body []byte, into any) error {
	dec := json.NewDecoder(bytes.NewReader(body))
	dec.DisallowUnknownFields()
	err := dec.Decode(into)
	if err == nil || errors.Is(err, io.EOF) {
		return nil
	}
	return reread(body, into, err)
}

// WriteJSON sends a whole answer before it returns, so that closing the server does not cut it short.
func WriteJSON(w http.ResponseWriter, code int, answer any) {
	var body bytes.Buffer
	err := json.NewEncoder(&body).Encode(answer)
	if err != nil {
		WriteProblem(w, http.StatusInternalServerError, err.Error())
		return
	}
	w.Header().Set("Content-Type", "application/json")
	w.Header().Set("Content-Length", strconv.Itoa(body.Len()))
	w.WriteHeader(code)
	_, _ = w.Write(body.Bytes()) // these fail only if the client has gone
	_ = http.NewResponseController(w).Flush()
}
