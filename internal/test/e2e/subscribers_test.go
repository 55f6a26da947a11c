package e2e

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/test/labtest"
	"github.com/smslab/smslab/internal/test/testenv"
)

func TestTheScenariosOfTheRolePagesPass(t *testing.T) {
	t.Parallel()
	args := []string{"run", "--mode", "inproc"}
	for _, page := range []string{"vmsc", "handsets", "subscribers"} {
		args = append(args, labtest.File(t, page+".yaml", labtest.DocExamples(t, "reference/"+page+".md", "yaml")[0]))
	}
	labtest.Smslab(t, args...).Expect(0, "3 passed")
}

func TestThePageOnSubscribersWorks(t *testing.T) {
	t.Parallel()
	blocks := labtest.DocExamples(t, "reference/subscribers.md", "sh")
	_, file := labtest.Up(t, strings.Fields(blocks[0])[2:]...)
	cfg, err := lab.Load(file)
	if err != nil {
		t.Fatal(err)
	}
	run := func(script string) *labtest.Process {
		const prelude = `binary=$1 lab=$2; smslab() { "$binary" "$@" --lab "$lab"; }; `
		return labtest.Start(t, exec.Command(testenv.Program(t, "sh"), "-ec", prelude+script, "sh", labtest.Binary(t, "smslab"), file))
	}
	run(blocks[1]+blocks[2]+blocks[3]+`echo "code=$code"`).Expect(0, "\n482913\n", `"memory": 10`, "is removed", "code=771204\n")

	testenv.Program(t, "curl")
	run(strings.ReplaceAll(blocks[4], "127.0.0.1:8002", cfg.Elements["vmsc"].Control)).Expect(0, `{"match":"771204"`)
}
