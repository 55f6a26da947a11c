// Package kubernetes checks examples/kubernetes. It is a module of its own, which keeps
// Kubernetes' types out of the product's dependencies.
package kubernetes

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	appsv1 "k8s.io/api/apps/v1"
	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/json"
	"sigs.k8s.io/yaml"
)

const project = "../../.."

type manifests struct {
	configMaps []corev1.ConfigMap
	services   []corev1.Service
	sets       []appsv1.StatefulSet
	jobs       []batchv1.Job
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func readFile(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	check(t, err)
	return string(data)
}

func readManifests(t *testing.T) *manifests {
	t.Helper()
	files, err := filepath.Glob(project + "/examples/kubernetes/*.yaml")
	check(t, err)
	m := new(manifests)
	for _, file := range files {
		for i, document := range strings.Split(readFile(t, file), "\n---\n") {
			err := m.add(document)
			if err != nil {
				t.Fatalf("%s, document %d: %v", file, i+1, err)
			}
		}
	}
	return m
}

func (m *manifests) add(document string) error {
	data, err := yaml.YAMLToJSONStrict([]byte(document))
	if err != nil {
		return err
	}
	var meta metav1.TypeMeta
	err = json.UnmarshalCaseSensitivePreserveInts(data, &meta)
	if err != nil {
		return err
	}
	switch meta.APIVersion + " " + meta.Kind {
	case "v1 ConfigMap":
		return appendStrictly(&m.configMaps, data)
	case "v1 Service":
		return appendStrictly(&m.services, data)
	case "apps/v1 StatefulSet":
		return appendStrictly(&m.sets, data)
	case "batch/v1 Job":
		return appendStrictly(&m.jobs, data)
	}
	return fmt.Errorf("the kind %s of %s is not expected", meta.Kind, meta.APIVersion)
}

// appendStrictly decodes as the API server does: letter case counts, and no field is unknown.
func appendStrictly[T any](list *[]T, data []byte) error {
	var object T
	strict, err := json.UnmarshalStrict(data, &object)
	if len(strict) > 0 {
		return strict[0]
	}
	*list = append(*list, object)
	return err
}

func TestMistakesInAManifestAreRefused(t *testing.T) {
	job := readFile(t, project, "examples/kubernetes/load.yaml")
	for right, wrong := range map[string]string{
		"completionMode": "completionmode", "imagePullPolicy": "pullPolicy", "parallelism: 4": "parallelism: four",
		"parallelism": "completions", "cpu: 500m": "cpu: half", "batch/v1": "batch/v1beta1",
	} {
		if new(manifests).add(strings.Replace(job, right, wrong, 1)) == nil {
			t.Errorf("%q is accepted in place of %q", wrong, right)
		}
	}
}

func selects(selector, labels map[string]string) bool {
	both := maps.Clone(labels)
	maps.Copy(both, selector)
	return len(selector) > 0 && maps.Equal(both, labels)
}

func TestTheManifestsReferToEachOther(t *testing.T) {
	m := readManifests(t)
	for _, set := range m.sets {
		if !selects(set.Spec.Selector.MatchLabels, set.Spec.Template.Labels) {
			t.Errorf("%s does not select its own pods", set.Name)
		}
	}
	for _, service := range m.services {
		for _, port := range service.Spec.Ports {
			serves := func(set appsv1.StatefulSet) bool {
				want := corev1.ContainerPort{Name: port.Name, ContainerPort: port.Port, Protocol: port.Protocol}
				return selects(service.Spec.Selector, set.Spec.Template.Labels) && slices.Contains(set.Spec.Template.Spec.Containers[0].Ports, want)
			}
			if !slices.ContainsFunc(m.sets, serves) {
				t.Errorf("no pod has the port %s of the Service %s", port.Name, service.Name)
			}
		}
	}
	job := m.jobs[0].Spec
	if *job.CompletionMode != batchv1.IndexedCompletion || *job.Parallelism != *job.Completions {
		t.Error("the shards must have indexes, and run at the same time")
	}
}

// createdByThePage lists the keys of each Secret and ConfigMap that the manual makes, like secret/smslab-token/token.
func createdByThePage(t *testing.T) (keys []string) {
	page := strings.ReplaceAll(readFile(t, project, "docs/guides/kubernetes.md"), "\\\n", "")
	for _, command := range regexp.MustCompile(`kubectl create (secret|configmap) (?:generic )?(\S+) (.*)`).FindAllStringSubmatch(page, -1) {
		for _, key := range regexp.MustCompile(`--from-literal=([\w-]+)=`).FindAllStringSubmatch(command[3], -1) {
			keys = append(keys, command[1]+"/"+command[2]+"/"+key[1])
		}
	}
	return keys
}
