package kubernetes

import (
	"fmt"
	"io"
	"net/http"
	"net/netip"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
)

// patience only turns a hang into a failure.
const patience = time.Minute

// cluster does for the manifests what a kubelet would. The test's own network namespace is the
// node, and each pod has a network namespace and a root folder of its own.
type cluster struct {
	*manifests
	t       *testing.T
	dir     string            // has the image's binaries in bin
	created map[string]string // by the keys of createdByThePage
	dns     *dns
	last    netip.Addr // the latest address that was given out
}

var node = netip.MustParseAddr("10.244.0.1")

// newCluster must run in namespaces of its own, which end with the process.
func newCluster(t *testing.T, dir string) *cluster {
	check(t, syscall.Mount("", "/", "", syscall.MS_REC|syscall.MS_PRIVATE, ""))
	check(t, syscall.Mount("proc", "/proc", "proc", 0, ""))
	check(t, syscall.Mount("tmpfs", "/run", "tmpfs", 0, ""))
	// A bridge with no MAC address of its own would change it with each new pod.
	ip(t, "link set lo up", "link add pods address 02:00:00:00:00:01 type bridge", fmt.Sprintf("address add %v/24 dev pods", node), "link set pods up")
	return &cluster{manifests: readManifests(t), t: t, dir: dir, created: map[string]string{}, dns: serveDNS(t, node), last: node}
}

func ip(t *testing.T, commands ...string) {
	t.Helper()
	for _, command := range commands {
		out, err := exec.Command("ip", strings.Fields(command)...).CombinedOutput()
		if err != nil {
			t.Fatalf("ip %s: %v: %s", command, err, out)
		}
	}
}

// create stands for one of the manual's kubectl create commands.
func (c *cluster) create(key, value string) {
	if !slices.Contains(createdByThePage(c.t), key) {
		c.t.Fatalf("docs/guides/kubernetes.md does not create %s", key)
	}
	c.created[key] = value
}

type pod struct {
	corev1.PodTemplateSpec
	cluster *cluster
	address netip.Addr
	root    string
	env     map[string]string
	process *exec.Cmd
}

func (p *pod) container() *corev1.Container { return &p.Spec.Containers[0] }

// start runs a pod at a new address. Its volume claims are kept under its name.
func (c *cluster) start(template corev1.PodTemplateSpec, claims []corev1.PersistentVolumeClaim) *pod {
	t := c.t
	c.last = c.last.Next()
	p := &pod{PodTemplateSpec: template, cluster: c, address: c.last, root: filepath.Join(c.dir, c.last.String()), env: map[string]string{}}
	link := fmt.Sprint("pod", p.address.As4()[3])
	ip(t, fmt.Sprint("netns add ", p.address), fmt.Sprintf("link add %s up master pods type veth peer eth0 netns %v", link, p.address),
		fmt.Sprintf("-n %v address add %[1]v/24 dev eth0", p.address), fmt.Sprintf("-n %v link set eth0 up", p.address), fmt.Sprintf("-n %v link set lo up", p.address))
	p.mount(filepath.Join(c.dir, "bin"), "/usr/local/bin")
	p.mount("/proc", "/proc")
	p.write("/etc/resolv.conf", fmt.Sprintf("nameserver %v\nsearch %s\noptions ndots:5\n", node, domain))
	for _, m := range p.container().VolumeMounts {
		p.mountVolume(m, claims)
	}
	for _, v := range p.container().Env {
		p.env[v.Name] = p.valueOf(v)
	}
	var words []string
	for _, word := range slices.Concat(p.container().Command, p.container().Args) {
		words = append(words, regexp.MustCompile(`\$\(\w+\)`).ReplaceAllStringFunc(word, p.expand))
	}
	log, err := os.Create(p.root + ".log")
	check(t, err)
	defer log.Close()
	p.process = p.command(words...)
	p.process.Stdout, p.process.Stderr = log, log // one stream, as kubectl logs has it
	check(t, p.process.Start())
	t.Cleanup(func() {
		if t.Failed() {
			t.Logf("the log of %s:\n%s", p.Name, p.log())
		}
	})
	return p
}

func (p *pod) log() string { return readFile(p.cluster.t, p.root+".log") }

func (p *pod) write(path, text string) {
	check(p.cluster.t, os.MkdirAll(filepath.Dir(p.root+path), 0o755))
	check(p.cluster.t, os.WriteFile(p.root+path, []byte(text), 0o644))
}

func (p *pod) mount(from, path string) {
	check(p.cluster.t, os.MkdirAll(p.root+path, 0o755))
	check(p.cluster.t, syscall.Mount(from, p.root+path, "", syscall.MS_BIND, ""))
}

func (p *pod) mountVolume(m corev1.VolumeMount, claims []corev1.PersistentVolumeClaim) {
	c := p.cluster
	if slices.ContainsFunc(claims, func(claim corev1.PersistentVolumeClaim) bool { return claim.Name == m.Name }) {
		volume := filepath.Join(c.dir, m.Name+"-"+p.Name)
		check(c.t, os.MkdirAll(volume, 0o755))
		check(c.t, os.Chown(volume, 0, int(*p.Spec.SecurityContext.FSGroup)))
		check(c.t, os.Chmod(volume, 0o775))
		p.mount(volume, m.MountPath)
		return
	}
	for _, volume := range p.Spec.Volumes {
		for _, configMap := range c.configMaps {
			if volume.Name != m.Name || volume.ConfigMap.Name != configMap.Name {
				continue
			}
			for name, text := range configMap.Data {
				p.write(m.MountPath+"/"+name, text)
			}
			return
		}
	}
	c.t.Fatalf("%s has no volume %s", p.Name, m.Name)
}

func (p *pod) valueOf(v corev1.EnvVar) (value string) {
	switch from := v.ValueFrom; {
	case from == nil:
		return v.Value
	case from.SecretKeyRef != nil:
		value = p.cluster.created["secret/"+from.SecretKeyRef.Name+"/"+from.SecretKeyRef.Key]
	case from.ConfigMapKeyRef != nil:
		value = p.cluster.created["configmap/"+from.ConfigMapKeyRef.Name+"/"+from.ConfigMapKeyRef.Key]
	case from.FieldRef != nil:
		fields := map[string]string{"metadata.name": p.Name, "status.podIP": p.address.String()}
		for key, text := range p.Annotations {
			fields["metadata.annotations['"+key+"']"] = text
		}
		value = fields[from.FieldRef.FieldPath]
	}
	if value == "" {
		p.cluster.t.Fatalf("nothing gives %s its %s", p.Name, v.Name)
	}
	return value
}

// expand leaves an unknown $(NAME) as it is, as Kubernetes does.
func (p *pod) expand(reference string) string {
	value, known := p.env[strings.Trim(reference, "$()")]
	if !known {
		return reference
	}
	return value
}

// command runs inside the pod as its user, who has no capability and can write only to its volumes.
func (p *pod) command(words ...string) *exec.Cmd {
	unshare, err := exec.LookPath("unshare")
	check(p.cluster.t, err)
	user := p.Spec.SecurityContext
	cmd := exec.CommandContext(p.cluster.t.Context(), "ip", append([]string{
		"netns", "exec", p.address.String(), unshare, "--root=" + p.root, fmt.Sprint("--setuid=", *user.RunAsUser), fmt.Sprint("--setgid=", *user.RunAsGroup), "--",
	}, words...)...)
	cmd.Env = []string{"PATH=/usr/local/bin"}
	for name, value := range p.env {
		cmd.Env = append(cmd.Env, name+"="+value)
	}
	return cmd
}

// stop ends the pod as Kubernetes does, and takes its address away.
func (p *pod) stop() {
	check(p.cluster.t, p.process.Process.Signal(syscall.SIGTERM))
	check(p.cluster.t, p.process.Wait())
	ip(p.cluster.t, fmt.Sprintf("-n %v link set eth0 down", p.address))
}

// get asks one of the pod's named ports, with the token if one is given.
func (p *pod) get(port, path, token string) (string, error) {
	i := slices.IndexFunc(p.container().Ports, func(c corev1.ContainerPort) bool { return c.Name == port })
	if i < 0 {
		p.cluster.t.Fatalf("%s has no port %s", p.Name, port)
	}
	request, err := http.NewRequest(http.MethodGet, fmt.Sprintf("http://%v:%d%s", p.address, p.container().Ports[i].ContainerPort, path), nil)
	check(p.cluster.t, err)
	if token != "" {
		request.Header.Set("Authorization", "Bearer "+token)
	}
	client := http.Client{Transport: &http.Transport{DisableKeepAlives: true}, Timeout: patience} // with no proxy
	response, err := client.Do(request)
	if err != nil {
		return "", err
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	if response.StatusCode != http.StatusOK {
		return "", fmt.Errorf("%s of %s: %s", path, p.Name, response.Status)
	}
	return string(body), err
}

func (p *pod) awaitProbes() {
	c := p.container()
	for _, probe := range []*corev1.Probe{c.StartupProbe, c.ReadinessProbe, c.LivenessProbe} {
		await(p.cluster.t, func() error {
			_, err := p.get(probe.HTTPGet.Port.StrVal, probe.HTTPGet.Path, "")
			return err
		})
	}
}

// await polls, as a kubelet does.
func await(t *testing.T, try func() error) {
	t.Helper()
	tick, deadline := time.Tick(50*time.Millisecond), time.Now().Add(patience)
	for err := try(); err != nil; err = try() {
		if time.Now().After(deadline) {
			t.Fatal(err)
		}
		<-tick
	}
}
