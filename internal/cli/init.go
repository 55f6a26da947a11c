package cli

import (
	"embed"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/smslab/smslab/internal/cli/command"
	"github.com/smslab/smslab/internal/schema"
)

//go:embed starter
var starter embed.FS

func initCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "init [DIR]",
		Short: "Write an example lab file and scenario to start from",
		Long: `Write lab.yaml and scenario.yaml, with comments, and the JSON Schemas for your editor.
DIR is the current folder by default. If either YAML file exists, init writes nothing.`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			dir := "."
			if len(args) == 1 {
				dir = args[0]
			}
			lab, scenario := filepath.Join(dir, "lab.yaml"), filepath.Join(dir, "scenario.yaml")
			for _, path := range []string{lab, scenario} {
				if _, err := os.Lstat(path); err == nil {
					return fmt.Errorf("%s exists, so nothing was written: move it, or name another folder", path)
				}
			}
			files, err := fs.Sub(starter, "starter")
			if err == nil {
				err = os.CopyFS(dir, files)
			}
			for name, data := range schema.Files() {
				if err == nil {
					err = os.WriteFile(filepath.Join(dir, name), data, 0o644)
				}
			}
			if err == nil {
				fmt.Fprintf(command.Text(cmd.OutOrStdout()), "Wrote %[1]s and %[2]s, with schemas for your editor. Next:\n  smslab run -v --lab %[1]s %[2]s\n", lab, scenario)
			}
			return err
		},
	}
}
