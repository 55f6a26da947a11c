package main

import (
	"errors"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	_ "github.com/smslab/smslab/elements/all" // the roles that a lab file names
	"github.com/smslab/smslab/internal/bench/kills"
	"github.com/smslab/smslab/sigtran/transport"
)

// labsPerTransport run side by side, since a lab mostly waits for its dead element.
const labsPerTransport = 3

// slowRecovery is the target. Each recovery that misses it is listed.
const slowRecovery = 5 * time.Second

// killRun is one lab's share of the kills.
type killRun struct {
	kills.Config
	kills.Result
	err error
}

// kills shares total kills among labs on TCP and on each user-space SCTP that works here.
func (b *bench) kills(total int) {
	kinds := []transport.Kind{transport.TCP, transport.SCTPUDP}
	_, err := transport.Resolve(transport.SCTPRaw, false)
	if err == nil {
		kinds = append(kinds, transport.SCTPRaw)
	}
	runs := make([]killRun, min(len(kinds)*labsPerTransport, total))
	began := time.Now()
	var labs sync.WaitGroup
	for i := range runs {
		r := &runs[i]
		r.Config = kills.Config{
			Smslab: filepath.Join(b.dir, "smslab"), Transport: kinds[i%len(kinds)],
			Kills: (total + i) / len(runs), Seed: uint64(i), FreeAddress: freeAddress,
		}
		labs.Go(func() {
			r.Dir, r.err = os.MkdirTemp(b.dir, "lab")
			if r.err == nil {
				r.Result, r.err = kills.Run(b.ctx, r.Config)
			}
		})
	}
	labs.Wait()
	fmt.Printf("\n%s kills in %d labs took %v.\n", thousands(total), len(runs), time.Since(began).Round(time.Second))
	printCounts(runs)
	printRecoveries(runs, kinds)
	for i, r := range runs {
		if r.err != nil {
			b.failed = true
			fmt.Printf("\nLab %d on %v failed: %v\n", i+1, r.Transport, r.err)
		}
		for _, recovery := range r.Recoveries {
			if recovery.Delivery > slowRecovery {
				fmt.Printf("\nLab %d on %v took %v to recover, after %s took %v to start.\n", i+1, r.Transport,
					recovery.Delivery.Round(time.Millisecond), recovery.Element, recovery.Start.Round(time.Millisecond))
			}
		}
		for _, loss := range r.Losses {
			b.failed = true
			fmt.Printf("\nLab %d on %v lost %s.\n", i+1, r.Transport, loss)
		}
	}
}

func printCounts(runs []killRun) {
	var sum kills.Result
	for _, r := range runs {
		sum.SMPP.Add(r.SMPP)
		sum.Receipts.Add(r.Receipts)
		sum.MO.Add(r.MO)
		sum.StatusReports.Add(r.StatusReports)
	}
	header("what", "acknowledged or promised", "lost", "duplicates")
	count := func(what string, c kills.Count) {
		row(what, thousands(c.Owed), thousands(c.Lost), thousands(c.Duplicates))
	}
	count("SMPP messages", sum.SMPP)
	count("delivery receipts", sum.Receipts)
	count("MO messages", sum.MO)
	count("status reports", sum.StatusReports)
}

func printRecoveries(runs []killRun, kinds []transport.Kind) {
	names := []string{"killed", "start"}
	for _, kind := range kinds {
		names = append(names, "recovery on "+kind.String())
	}
	header(names...)
	for _, element := range kills.Elements {
		var starts []time.Duration
		deliveries := map[transport.Kind][]time.Duration{}
		for _, r := range runs {
			for _, recovery := range r.Recoveries {
				if recovery.Element == element {
					starts = append(starts, recovery.Start)
					deliveries[r.Transport] = append(deliveries[r.Transport], recovery.Delivery)
				}
			}
		}
		cells := []string{element, medianAndWorst(starts)}
		for _, kind := range kinds {
			cells = append(cells, medianAndWorst(deliveries[kind]))
		}
		row(cells...)
	}
	fmt.Println("\nEach time is the median / the longest, in milliseconds.")
}

func medianAndWorst(times []time.Duration) string {
	if len(times) == 0 {
		return "not killed"
	}
	slices.Sort(times)
	return thousands(times[len(times)/2].Seconds()*1e3) + " / " + thousands(slices.Max(times).Seconds()*1e3)
}

// These ports lie below those that Linux gives to outgoing connections, so that none is taken
// while its element is down.
const firstFixedPort, lastFixedPort = 30_000, 32_767

var fixedPortsTried atomic.Int64

func freeAddress() (string, error) {
	for {
		port := firstFixedPort + fixedPortsTried.Add(1) - 1
		if port > lastFixedPort {
			return "", errors.New("no port from 30000 to 32767 is free")
		}
		address := fmt.Sprint("127.0.0.1:", port)
		if isFree(address) {
			return address, nil
		}
	}
}

func isFree(address string) bool {
	tcp, err := net.Listen("tcp", address)
	if err != nil {
		return false
	}
	defer tcp.Close()
	udp, err := net.ListenPacket("udp", address)
	if err != nil {
		return false
	}
	defer udp.Close()
	return true
}
