package kubernetes

import (
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"net/netip"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	appsv1 "k8s.io/api/apps/v1"
	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
)

// insideVariable tells the test that it runs in its own namespaces, and names its folder.
const insideVariable = "SMSLAB_TEST_CLUSTER"

const rate, seconds = 500, 2

func TestFourShardsAndTwoHLRsLoseNothing(t *testing.T) {
	dir := os.Getenv(insideVariable)
	if dir == "" {
		runInside(t)
		return
	}
	c, token := newCluster(t, dir), rand.Text()
	c.create("secret/smslab-token/token", token)
	pods := startLab(c)
	replaceHLR(c, pods)

	shards := runJob(c)
	var sum result
	for _, log := range shards {
		r := lastResult(t, log)
		sum.Completed, sum.Flows.SRI, sum.Flows.MT = sum.Completed+r.Completed, sum.Flows.SRI+r.Flows.SRI, sum.Flows.MT+r.Flows.MT
	}
	merge := exec.Command(filepath.Join(dir, "bin/smslab"), "load", "merge", "--json")
	merge.Stdin = strings.NewReader(strings.Join(shards, ""))
	merged := lastResult(t, run(t, merge))
	sum.Passed = true
	if len(shards) != 4 || merged != sum || merged.Completed != rate*seconds {
		t.Errorf("%d shards were to do %d operations. They did %+v, and the merged result is %+v", len(shards), rate*seconds, sum, merged)
	}
	for _, want := range []struct {
		set, operation string
		count          int
	}{{"hlr", "sendRoutingInfoForSM", merged.Completed}, {"vmsc", "mt-ForwardSM", merged.Flows.MT}} {
		first, second := served(pods[want.set+"-0"], want.operation, token), served(pods[want.set+"-1"], want.operation, token)
		t.Logf("%s: %d and %d", want.operation, first, second)
		if first+second != want.count || min(first, second) < want.count/3 {
			t.Errorf("the %ss served %d and %d of %d %s", want.set, first, second, want.count, want.operation)
		}
	}
	_, err := pods["hlr-0"].get("control", "/metrics", "")
	if err == nil {
		t.Error("the metrics need no token")
	}
}

// runInside builds the image's binaries, and runs the test again as the first process of new
// namespaces. So every pod, link and mount ends with it.
func runInside(t *testing.T) {
	_, noIP := exec.LookPath("ip")
	_, noUnshare := exec.LookPath("unshare")
	if os.Geteuid() != 0 || noIP != nil || noUnshare != nil {
		if os.Getenv("SMSLAB_NO_SKIP") != "" {
			t.Fatal("may not skip: needs root, ip and unshare")
		}
		t.Skip("needs root, ip and unshare")
	}
	dir := t.TempDir()
	build := exec.Command("go", "build", "-ldflags=-s -w", "-o", dir+"/bin/", "./cmd/smslab", "./internal/cli/smslab-element")
	build.Dir, build.Env = project, append(os.Environ(), "CGO_ENABLED=0")
	run(t, build)
	commands, err := os.ReadDir(project + "/cmd")
	check(t, err)
	for _, command := range commands {
		if command.Name() != "smslab" {
			check(t, os.Symlink("smslab-element", filepath.Join(dir, "bin", command.Name())))
		}
	}
	inside := exec.Command(os.Args[0], "-test.v", "-test.timeout=5m", "-test.run=^"+t.Name()+"$")
	inside.Env = append(os.Environ(), insideVariable+"="+dir)
	inside.SysProcAttr = &syscall.SysProcAttr{Cloneflags: syscall.CLONE_NEWPID | syscall.CLONE_NEWNET | syscall.CLONE_NEWNS}
	t.Log(run(t, inside))
}

func run(t *testing.T, cmd *exec.Cmd) string {
	t.Helper()
	var stderr strings.Builder
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v: %v\n%s%s", cmd.Args, err, out, &stderr)
	}
	return string(out)
}

func startReplica(c *cluster, set appsv1.StatefulSet, i int) *pod {
	template := set.Spec.Template
	template.Name, template.Spec.Subdomain = fmt.Sprint(set.Name, "-", i), set.Spec.ServiceName
	return c.start(template, set.Spec.VolumeClaimTemplates)
}

func (p *pod) host() string { return p.Name + "." + p.Spec.Subdomain }

// publish gives a pod its DNS name, if its headless Service selects it.
func (p *pod) publish() {
	names := func(s corev1.Service) bool {
		return s.Name == p.Spec.Subdomain && s.Spec.ClusterIP == corev1.ClusterIPNone && selects(s.Spec.Selector, p.Labels)
	}
	if !slices.ContainsFunc(p.cluster.services, names) {
		p.cluster.t.Fatalf("no Service gives %s a name", p.Name)
	}
	p.cluster.dns.set(p.host(), p.address)
}

// startLab lets no name resolve until every element runs, and one has asked for a peer in vain.
func startLab(c *cluster) map[string]*pod {
	pods := map[string]*pod{}
	for _, set := range c.sets {
		for i := range int(*set.Spec.Replicas) {
			p := startReplica(c, set, i)
			pods[p.Name] = p
		}
	}
	for _, p := range pods {
		p.awaitProbes()
	}
	await(c.t, func() error {
		if !c.dns.wasMissed(pods["hlr-1"].host()) {
			return errors.New("no element looks for hlr-1")
		}
		return nil
	})
	for _, p := range pods {
		p.publish()
	}
	awaitLinks(c, pods)
	return pods
}

// inLab is the manual's kubectl exec.
func inLab(pods map[string]*pod, args ...string) *exec.Cmd {
	return pods["smsc-0"].command(slices.Concat([]string{"smslab"}, args, []string{"--lab", "/etc/smslab/lab.yaml"})...)
}

func awaitLinks(c *cluster, pods map[string]*pod) {
	for _, p := range pods {
		await(c.t, func() error {
			status, err := p.get("control", "/v1/status", p.env["SMSLAB_TOKEN"])
			if err == nil && regexp.MustCompile(`"up": ?false`).MatchString(status) {
				err = fmt.Errorf("a link is down: %s", status)
			}
			return err
		})
	}
	run(c.t, inLab(pods, "status"))
}

// replaceHLR has the second HLR come back at another address, with what it had stored.
func replaceHLR(c *cluster, pods map[string]*pod) {
	const number = "+999000999999" // of its slice
	run(c.t, inLab(pods, "subscriber", "set", number, "--operator-barred", "mo"))
	old := pods["hlr-1"]
	c.dns.set(old.host(), netip.Addr{})
	old.stop()
	p := startReplica(c, c.sets[slices.IndexFunc(c.sets, func(s appsv1.StatefulSet) bool { return s.Name == "hlr" })], 1)
	pods[p.Name] = p
	p.awaitProbes()
	p.publish()
	awaitLinks(c, pods)
	stored, err := p.get("control", "/v1/subscribers/"+number, p.env["SMSLAB_TOKEN"])
	if err != nil || !regexp.MustCompile(`"operator_barred":\s*\[\s*"mo"`).MatchString(stored) {
		c.t.Errorf("hlr-1 has lost its data: %s %v", stored, err)
	}
	_, err = pods["hlr-0"].get("control", "/v1/subscribers/"+number, p.env["SMSLAB_TOKEN"])
	if err == nil {
		c.t.Errorf("hlr-0 has %s too", number)
	}
}

// runJob returns the log of each shard.
func runJob(c *cluster) (logs []string) {
	c.create("configmap/smslab-run/rate", strconv.Itoa(rate))
	c.create("configmap/smslab-run/duration", fmt.Sprint(seconds, "s"))
	c.create("configmap/smslab-run/start-at", fmt.Sprint(time.Now().Unix()+4))
	job := c.jobs[0]
	var shards []*pod
	for i := range int(*job.Spec.Completions) {
		template := job.Spec.Template
		template.Name = fmt.Sprint(job.Name, "-", i)
		template.Annotations = map[string]string{batchv1.JobCompletionIndexAnnotation: strconv.Itoa(i)}
		shards = append(shards, c.start(template, nil))
	}
	for _, p := range shards {
		check(c.t, p.process.Wait())
		logs = append(logs, p.log())
	}
	return logs
}

type result struct {
	Completed, Failed int
	Flows             struct{ SRI, MT int }
	Passed            bool
}

func lastResult(t *testing.T, log string) (r result) {
	t.Helper()
	lines := regexp.MustCompile(`(?m)^\{.*`).FindAllString(log, -1)
	if lines == nil {
		t.Fatalf("no result in:\n%s", log)
	}
	check(t, json.Unmarshal([]byte(lines[len(lines)-1]), &r))
	return r
}

// served is how often a pod has answered an operation with a result.
func served(p *pod, operation, token string) (count int) {
	page, err := p.get("control", "/metrics", token)
	check(p.cluster.t, err)
	_, rest, _ := strings.Cut(page, fmt.Sprintf(`smslab_operations_total{operation=%q,outcome="result",side="served"}`, operation))
	_, _ = fmt.Sscan(rest, &count) // with no such series it stays 0
	return count
}
