package launch

import (
	"context"
	"errors"
	"os/exec"
	"testing"

	"github.com/smslab/smslab/internal/control"
)

func TestALineThatWasCutShortIsNotUsedAgain(t *testing.T) {
	t.Parallel()
	line, err := openLine(new(exec.Cmd)) // whose child never answers
	if err != nil {
		t.Fatal(err)
	}
	defer line.started()
	late := errors.New("time is up")
	ctx, cancel := context.WithCancelCause(t.Context())
	defer cancel(nil)
	err = line.Send(ctx, control.Poll{})
	if err != nil || !line.Works() {
		t.Fatalf("the line does not take a poll: %v", err)
	}
	go cancel(late)
	_, err = line.Receive(ctx)
	if !errors.Is(err, late) || line.Works() {
		t.Errorf("%v, and the line works: %v", err, line.Works())
	}
}
