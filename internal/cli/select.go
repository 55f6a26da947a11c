package cli

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/scenario"
)

// choose keeps the scenarios that both --tag and --name ask for, less those of --skip-tag.
func (f *suiteFlags) choose(all []*scenario.Scenario) ([]*scenario.Scenario, error) {
	chosen, err := f.askedFor(all)
	if err != nil || len(f.skipTags) == 0 {
		return chosen, err
	}
	unwanted, err := scenario.Select(all, f.skipTags)
	if err != nil {
		return nil, fmt.Errorf("--skip-tag: %w", err)
	}
	chosen = slices.DeleteFunc(slices.Clone(chosen), func(s *scenario.Scenario) bool { return slices.Contains(unwanted, s) })
	if len(chosen) == 0 {
		return nil, fmt.Errorf("--skip-tag %s leaves no scenario: each one that was chosen has such a tag", strings.Join(f.skipTags, ","))
	}
	return chosen, nil
}

func (f *suiteFlags) askedFor(all []*scenario.Scenario) ([]*scenario.Scenario, error) {
	tagged, err := scenario.Select(all, f.tags)
	if err != nil || f.name == "" {
		return tagged, err
	}
	chosen, err := named(tagged, f.name)
	if err != nil {
		return nil, fmt.Errorf(`--name %q: %q: write a regular expression, with \ before any of ()[]{}*+?.|^$\ that is part of the name`, f.name, err.Error())
	}
	if len(chosen) == 0 {
		return nil, fmt.Errorf("--name %q matches no scenario: %s", f.name, nameHint(all, f.name))
	}
	return chosen, nil
}

func named(all []*scenario.Scenario, pattern string) ([]*scenario.Scenario, error) {
	re, err := regexp.Compile(pattern)
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(slices.Clone(all), func(s *scenario.Scenario) bool { return !re.MatchString(s.Name) }), nil
}

// nameHint guesses why a pattern chose nothing.
func nameHint(all []*scenario.Scenario, pattern string) string {
	matches := func(pattern string) bool {
		chosen, _ := named(all, pattern) // a guess that does not compile matches nothing
		return len(chosen) > 0
	}
	if matches(pattern) {
		return "the scenarios with such a name do not have the --tag"
	}
	for _, guess := range []string{regexp.QuoteMeta(pattern), "(?i)" + pattern} {
		if matches(guess) {
			return "did you mean --name " + shellWord(guess) + "?"
		}
	}
	return "`smslab list` shows the names"
}
