package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/smslab/smslab/internal/load"
)

// loadReportFlags runs a plan and shows its result.
type loadReportFlags struct{ asJSON bool }

func (r *loadReportFlags) add(cmd *cobra.Command) { addJSONFlag(cmd, &r.asJSON) }

func (r *loadReportFlags) run(cmd *cobra.Command, plan load.Plan) error {
	result, err := load.Run(cmd.Context(), plan)
	if err != nil {
		return noLab(err)
	}
	if r.asJSON {
		err = writeJSON(cmd.OutOrStdout(), result)
	} else {
		fmt.Fprintf(cmd.OutOrStdout(), "%s: %+v %v %s\n", result.Flow, result.Stats, result.Failures, result.Bottleneck)
	}
	if result.Failed > 0 {
		return &exitError{code: exitFailed}
	}
	return err
}
