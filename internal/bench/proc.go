package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"
)

// clockTick is USER_HZ, the unit of times in /proc.
const clockTick = 10 * time.Millisecond

// usage is what a process has taken.
type usage struct {
	name   string
	parent int
	cpu    time.Duration
	rss    int // bytes
}

// usageOf reads /proc/PID/stat (proc(5)). A process that has ended has none.
func usageOf(pid int) (u usage, ok bool) {
	stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	_, rest, _ := strings.Cut(string(stat), "(")
	name, rest, _ := strings.Cut(rest, ") ")
	fields := strings.Fields(rest)
	if err != nil || len(fields) < 22 {
		return u, false
	}
	field := func(number int) int { n, _ := strconv.Atoi(fields[number-3]); return n }
	u = usage{name, field(4), time.Duration(field(14)+field(15)) * clockTick, field(24) * os.Getpagesize()}
	return u, u.rss > 0
}

// family lists a process and its children.
func family(pid int) []int {
	pids := []int{pid}
	paths, _ := filepath.Glob("/proc/[0-9]*")
	for _, path := range paths {
		other, _ := strconv.Atoi(filepath.Base(path))
		if u, ok := usageOf(other); ok && u.parent == pid {
			pids = append(pids, other)
		}
	}
	return pids
}

// memoryOf words the RSS of processes, by name.
func memoryOf(pids []int) string {
	var parts []string
	for _, pid := range pids {
		if u, ok := usageOf(pid); ok {
			parts = append(parts, u.name+" "+megabytes(u.rss))
		}
	}
	slices.Sort(parts)
	return strings.Join(parts, ", ")
}

func hardware() string {
	value := func(file, key string) string {
		text, _ := os.ReadFile(file)
		for line := range strings.Lines(string(text)) {
			if name, value, _ := strings.Cut(line, ":"); strings.TrimSpace(name) == key {
				return strings.TrimSpace(value)
			}
		}
		return ""
	}
	kib, _ := strconv.ParseFloat(strings.TrimSuffix(value("/proc/meminfo", "MemTotal"), " kB"), 64)
	kernel, _ := os.ReadFile("/proc/sys/kernel/osrelease")
	return fmt.Sprintf("%s, %d cores (Go uses %d), %.0f GiB, Linux %s, %s.", cmp.Or(value("/proc/cpuinfo", "model name"), runtime.GOARCH),
		runtime.NumCPU(), runtime.GOMAXPROCS(0), kib/(1<<20), strings.TrimSpace(string(kernel)), runtime.Version())
}
