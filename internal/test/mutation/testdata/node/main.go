// Command node is smslab, and with the arguments "one-title LAB" an SMSC as vendors build
// them: service centre, GMSC and IWMSC on one global title and one association.
package main

import (
	"encoding/json"
	"fmt"
	"log/slog"
	"os"
	"time"

	"github.com/smslab/smslab/elements/gmsc/testdata/gmsc"
	"github.com/smslab/smslab/elements/iwmsc/testdata/iwmsc"
	"github.com/smslab/smslab/elements/smsc/testdata/smsc"
	"github.com/smslab/smslab/internal/cli"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/m3ua"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/sched"
	"github.com/smslab/smslab/sigtran/tcap"
)

func main() {
	if len(os.Args) != 3 || os.Args[1] != "one-title" {
		os.Exit(cli.Main())
	}
	cfg, err := lab.Load(os.Args[2])
	if err == nil {
		err = start(cfg)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(2)
	}
	select {}
}

// keys are those of a GMSC and of a service centre that this program heeds.
type keys struct {
	Paths          string
	Priority       string
	Retry          []lab.Duration
	Validity       lab.Duration
	MaxAttempts    int  `json:"max_attempts"`
	InterimReports bool `json:"interim_reports"`
}

// readKeys goes through JSON, since a role's keys are private to it.
func readKeys(from ...*lab.Element) (k keys, err error) {
	for _, e := range from {
		data, err := json.Marshal(e)
		if err == nil {
			err = json.Unmarshal(data, &k)
		}
		if err != nil {
			return k, err
		}
	}
	return k, nil
}

func start(cfg *lab.Config) error {
	stp, gateway, centre := cfg.Elements["stp"], cfg.Elements["gmsc"], cfg.Elements["smsc"]
	own, err := readKeys(gateway, centre)
	if err != nil {
		return err
	}
	log, loop := slog.Default(), sched.New()
	links := m3ua.New(loop, m3ua.Config{PointCode: gateway.PointCode, Log: log})
	loop.Do(func() {
		routing := sccp.New(loop, sccp.Config{PointCode: gateway.PointCode, NI: mtp3.National, Routes: []sccp.Route{{DPC: stp.PointCode}}, Log: log}, links)
		links.SetUser(routing.Receive)
		config := gateway.MAPConfig()
		config.Address, config.Log = sccp.E164(gateway.GT.Digits, sccp.MSC), log
		env := network.Env{Loop: loop, Log: log, MAP: gsmmap.NewProvider(loop, tcap.New(loop, routing, tcap.Config{Log: log}), config)}

		paths := map[string]gmsc.Paths{"sgsn-first": gmsc.SGSNFirst, "msc-only": gmsc.MSCOnly}[own.Paths]
		settings := smsc.Config{
			Address: gsmmap.International(centre.GT.Digits), Gateway: gmsc.New(env, gmsc.Config{Paths: paths}),
			Validity: time.Duration(own.Validity), MaxAttempts: own.MaxAttempts, InterimReports: own.InterimReports,
			Priority: map[string]smsc.Priority{"always": smsc.PriorityAlways, "never": smsc.PriorityNever}[own.Priority],
		}
		for _, pause := range own.Retry {
			settings.Retry = append(settings.Retry, time.Duration(pause))
		}
		iwmsc.New(env).SetCentre(settings.Address, smsc.New(env, settings))
	})
	log.Info("started")
	return links.Connect(m3ua.LinkConfig{Name: "stp", Transport: cfg.Transport, Remote: stp.Listen, PointCodes: []mtp3.PointCode{stp.PointCode}, DefaultRoute: true})
}
