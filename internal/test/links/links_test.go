package links

import (
	"errors"
	"testing"
	"testing/fstest"
)

func TestCheckFindsEachKindOfProblem(t *testing.T) {
	t.Parallel()
	problems := Check(fstest.MapFS{
		"README.md":      {Data: []byte("[`a`](docs/a.md#the-gt-key-1) [site](https://example.com/) `[code](no.md)` ![gone](gone.png)")},
		"docs/a.md":      {Data: []byte("# The `gt` key\n## The GT key?\n```sh\n# comment\n```\n[b](b.md) [c](#comment) [out](../../README.md)")},
		"docs/b.md":      {Data: []byte("[folder](../docs)")},
		"docs/lost.md":   {Data: []byte("[itself](lost.md)")},
		"code/README.md": {Data: []byte("[source](main.go)")},
	})
	const want = `README.md: gone.png leads to no file
code/README.md: main.go leads to no file
docs/a.md: #comment leads to no heading
docs/a.md: ../../README.md leads to no file
docs/lost.md: no links lead here from README.md`
	got := errors.Join(problems...)
	if got == nil || got.Error() != want {
		t.Errorf("got:\n%v\nwant:\n%s", got, want)
	}
}
