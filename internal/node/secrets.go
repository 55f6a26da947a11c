package node

import "github.com/smslab/smslab/internal/lab"

// SecretKeeper is a Module whose keys hold secrets, which GET /v1/lab must not show.
type SecretKeeper interface {
	// HideSecrets puts a placeholder for each secret of e.
	HideSecrets(e *lab.Element)
	// RestoreSecrets puts the secrets of old where e has placeholders.
	RestoreSecrets(e, old *lab.Element)
}

// WithoutSecrets returns a copy of cfg that can be shown.
func WithoutSecrets(cfg *lab.Config) *lab.Config {
	cfg = cfg.Clone()
	for role, keeper := range lab.Providers[SecretKeeper]() {
		for _, name := range cfg.Names(role) {
			keeper.HideSecrets(cfg.Elements[name])
		}
	}
	return cfg
}

// restoreSecrets lets a lab that was read from the API be posted back.
func restoreSecrets(cfg, old *lab.Config) {
	for role, keeper := range lab.Providers[SecretKeeper]() {
		for _, name := range cfg.Names(role) {
			keeper.RestoreSecrets(cfg.Elements[name], old.Elements[name])
		}
	}
}
