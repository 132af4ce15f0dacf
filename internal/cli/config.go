package cli

import (
	"github.com/xacml-reasoner/reasoner/internal/config"
	"github.com/xacml-reasoner/reasoner/internal/lint"
	"github.com/xacml-reasoner/reasoner/internal/review"
)

const configUsage = "read `FILE` in place of " + config.Name + " at the top of the repository"

// configureLint adds the configuration's exclusions, and the levels that no flag has set.
func configureLint(opts *lint.Options, path string) error {
	workspace, err := review.NewWorkspace()
	if err != nil {
		return err
	}
	settings, err := workspace.Config(path)
	if err != nil {
		return err
	}
	for code, level := range settings.Levels {
		if _, isSet := opts.Levels[code]; !isSet {
			opts.Levels[code] = level
		}
	}
	opts.Excludes = func(file string) bool { return settings.Excludes(workspace.Absolute(file)) }
	return nil
}
