package layout

import (
	"go/ast"
	"path"
	"slices"
	"strings"
	"testing"
)

// layers are from the top down. A package imports its own layer and those below.
var layers = []string{
	"cmd/* internal/bench examples/* smslabtest",
	"internal/bench/kills",
	"internal/cli internal/cli/*",
	"elements/all",
	"elements/*",
	"internal/web/htmlreport internal/web/live internal/web/assets internal/scenario/replay internal/schema",
	"internal/scenario/suite internal/scenario scenarios internal/modem internal/load",
	"internal/launch internal/launch/netns internal/follow",
	"internal/node/cbsplink",
	"internal/node",
	"internal/control internal/node/store internal/control/openapi internal/control/guard",
	"internal/script/fault internal/script/invoke",
	"internal/lab",
	"internal/inspect/audit internal/inspect/decode internal/inspect/capture internal/scenario/report",
	"internal/inspect/trace internal/inspect/dissect internal/inspect/observed",
	"internal/inspect/field internal/text/yamlx internal/text/table internal/text/textfile internal/text/number",
	"internal/proto/smpp/* elements/smsc/internal/server internal/network/relay",
	"elements/*/internal/*",
	"internal/network internal/network/subscription internal/network/mobile internal/network/cellbroadcast",
	"internal/proto/cap internal/proto/mtp2 internal/proto/xua",
	"map",
	"sigtran/tcap",
	"sigtran/sccp sigtran/m3ua",
	"sigtran/mtp3 sigtran/transport sigtran/sched",
	"internal/proto/smpp internal/proto/cbsp internal/proto/rsl",
	"sms sms/*",
	"bcd optional internal/codec/ber internal/codec/wire internal/codec/codename internal/codec/duration internal/ring internal/recent internal/text/plural internal/rawconn internal/spool internal/lab/feature internal/text/lazy internal/text/suggest internal/text/typename internal/version schemas internal/wake",
}

const (
	// forTests may import anything, and nothing else imports them.
	forTests = "internal/test/*"
	// sealed packages reach no file and no socket, and take the time from a loop if at all.
	sealed = "internal/network internal/network/subscription internal/network/mobile internal/network/cellbroadcast internal/proto/cap internal/proto/mtp2 internal/proto/xua map sigtran/tcap sigtran/sccp " + codecs
	// codecs have no loop either.
	codecs = "bcd optional sms sms/* sigtran/mtp3 internal/codec/ber internal/proto/smpp internal/proto/cbsp internal/proto/rsl"
)

func among(patterns, name string) bool {
	return slices.ContainsFunc(strings.Fields(patterns), func(pattern string) bool {
		ok, _ := path.Match(pattern, name) // a bad pattern matches nothing, which is noticed
		return ok
	})
}

func layerOf(name string) int {
	return slices.IndexFunc(layers, func(layer string) bool { return among(layer, name) })
}

// roleOf names the role in whose folder a package lies, if any.
func roleOf(name string) string {
	below, ok := strings.CutPrefix(name, "elements/")
	if role, _, _ := strings.Cut(below, "/"); ok && role != "all" {
		return role
	}
	return ""
}

// isSealed adds each role's procedures, which lie in a package with the role's name.
func isSealed(name string) bool {
	return among(sealed, name) || name == path.Join("elements", roleOf(name), "internal", roleOf(name))
}

// forbidden tells why a package may not have an import, if it may not.
func forbidden(from, imported string) string {
	to, ours := strings.CutPrefix(imported, module)
	switch {
	case isSealed(from) && among("os os/* net net/http syscall", imported):
		return "it must do no I/O"
	case !ours:
	case layerOf(to) < layerOf(from):
		return "imports point down the layers"
	case roleOf(to) != "" && roleOf(from) != roleOf(to) && from != "elements/all" && !among("cmd/*", from):
		return "the frame reads roles from the registry, and roles know each other only by what is on the wire"
	case isSealed(from) && among("sigtran/transport sigtran/m3ua", to):
		return "it must know no sockets"
	case among(codecs, from) && to == "sigtran/sched":
		return "a codec knows no clock"
	}
	return ""
}

func TestImportsPointOneWay(t *testing.T) {
	for name, files := range packages(t) {
		if among(forTests, name) {
			continue
		}
		if layerOf(name) < 0 && slices.ContainsFunc(files, func(f *ast.File) bool { return len(f.Decls) > 0 }) {
			t.Errorf("%s is in no layer: add it here and to docs/architecture.md", name)
		}
		for _, file := range files {
			for _, spec := range file.Imports {
				if why := forbidden(name, strings.Trim(spec.Path.Value, `"`)); why != "" {
					t.Errorf("%v: imports %s, but %s", positions.Position(spec.Pos()), spec.Path.Value, why)
				}
			}
		}
	}
}

func TestWhatIsForbidden(t *testing.T) {
	for _, c := range [][2]string{
		{"map", module + "internal/lab"}, {"elements/hlr/internal/hlr", module + "internal/text/yamlx"}, {"elements/hlr/internal/hlr", "net/http"},
		{"elements/hlr/internal/hlr", module + "elements/vmsc/internal/vmsc"}, {"elements/stp/internal/stp", module + "sigtran/m3ua"},
		{"sms/tpdu", module + "sigtran/sched"}, {"internal/cli", module + "internal/test/labtest"},
	} {
		if forbidden(c[0], c[1]) == "" {
			t.Errorf("%s may import %s", c[0], c[1])
		}
	}
}

// A timer of the runtime would not follow an advance of the lab's clock.
func TestSealedPackagesKeepToTheLoopsClock(t *testing.T) {
	for name, files := range packages(t) {
		for _, file := range files {
			ast.Inspect(file, func(n ast.Node) bool {
				if s, ok := n.(*ast.SelectorExpr); ok {
					if pkg, ok := s.X.(*ast.Ident); ok && pkg.Name == "time" && among("Now Since Until Sleep After* Tick NewTi*", s.Sel.Name) && isSealed(name) {
						t.Errorf("%v: time.%s: use the loop's clock", positions.Position(s.Pos()), s.Sel.Name)
					}
				}
				return true
			})
		}
	}
}
