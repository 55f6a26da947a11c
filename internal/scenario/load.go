package scenario

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// Load reads scenario files, and the .yaml and .yml files at any depth of folders.
// Its error has a line for each mistake.
func Load(paths []string, base *lab.Config) ([]*Scenario, error) {
	var all []*Scenario
	var errs []error
	for _, p := range paths {
		scenarios, err := loadPath(p, base)
		all = append(all, scenarios...)
		errs = append(errs, err)
	}
	if err := errors.Join(errs...); err != nil {
		return nil, err
	}
	return all, nil
}

func loadPath(name string, base *lab.Config) ([]*Scenario, error) {
	if info, err := os.Stat(name); err == nil && info.IsDir() {
		return LoadFS(os.DirFS(name), filepath.ToSlash(name), base)
	}
	f, err := os.Open(name)
	if err != nil {
		return nil, fileError(name, err)
	}
	all, labFile, err := read(f, name, base)
	if labFile != nil {
		return nil, cmp.Or(err, labFile.Errorf("this is a lab file, not a scenario: give it with --lab"))
	}
	return all, err
}

// LoadFS is Load for a whole file system, whose files it names as lying in folder. It
// ignores hidden files and lab files.
func LoadFS(fsys fs.FS, folder string, base *lab.Config) ([]*Scenario, error) {
	var all []*Scenario
	var errs []error
	err := WalkFiles(fsys, folder, func(p, name string) error {
		f, err := fsys.Open(p)
		if err != nil {
			return fileError(name, err)
		}
		scenarios, _, err := read(f, name, base)
		all = append(all, scenarios...)
		errs = append(errs, err)
		return nil
	})
	if err := errors.Join(append(errs, err)...); err != nil {
		return nil, err
	}
	if len(all) == 0 {
		return nil, fmt.Errorf("%s: no scenario in this folder: their files end in .yaml or .yml", folder)
	}
	return all, nil
}

// WalkFiles calls visit for each YAML file that is not hidden, with its path in fsys and its name as lying in folder.
func WalkFiles(fsys fs.FS, folder string, visit func(p, name string) error) error {
	return fs.WalkDir(fsys, ".", func(p string, entry fs.DirEntry, err error) error {
		name, ext := path.Join(folder, p), strings.ToLower(path.Ext(p))
		hidden := p != "." && strings.HasPrefix(path.Base(p), ".")
		switch {
		case err != nil:
			return fileError(name, err)
		case hidden && entry.IsDir():
			return fs.SkipDir
		case hidden || entry.IsDir() || ext != ".yaml" && ext != ".yml":
			return nil
		}
		return visit(p, name)
	})
}

// read returns the scenarios of f, or its document if it is a lab file. It closes f.
func read(f io.ReadCloser, name string, base *lab.Config) (all []*Scenario, labFile *yamlx.Node, err error) {
	defer f.Close()
	data, err := io.ReadAll(io.LimitReader(f, yamlx.MaxSize+1))
	if err != nil {
		return nil, nil, fileError(name, err)
	}
	docs, syntaxErrs := parseFile(name, data, base)
	if isLabFile(docs) {
		return nil, docs[0], syntaxErrs
	}
	all, err = fromParsed(name, data, docs, syntaxErrs, base)
	return all, nil, err
}

// fromParsed adds to the syntax errors in a file's YAML the mistakes in what could still be read of it.
func fromParsed(name string, data []byte, docs []*yamlx.Node, syntaxErrs error, base *lab.Config) ([]*Scenario, error) {
	if syntaxErrs != nil && len(docs) == 0 {
		return nil, syntaxErrs
	}
	all, err := fromDocuments(name, data, docs, over(base))
	var found yamlx.Mistakes
	found.Add(syntaxErrs)
	found.Add(err)
	if found.Err() != nil {
		return nil, found.Err()
	}
	all[0].Warnings = yamlx.Warnings(name, data)
	return all, nil
}

func fileError(name string, err error) error {
	if p, ok := errors.AsType[*fs.PathError](err); ok {
		err = p.Err
	}
	return fmt.Errorf("%s: %w", name, err)
}

func isLabFile(docs []*yamlx.Node) bool {
	if len(docs) != 1 || docs[0].Get("steps") != nil || docs[0].Get("name") != nil {
		return false
	}
	return len(docs[0].Pairs) > 0 && yamlx.Decode(docs[0], new(lab.Config)) == nil || docs[0].Get("elements") != nil
}
