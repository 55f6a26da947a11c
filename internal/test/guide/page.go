// Package guide follows a page of the manual as its reader would: it saves the files that the
// page shows, types its commands, and compares what they print.
//
// A page says all that matters in words that a reader sees too:
//
//   - A block is saved if the paragraph before it has "as `NAME`" or "to `NAME`" and ends in a colon.
//     "Add" at the start of that sentence appends to the file.
//   - An sh block has commands. In a console block they begin with "$ ", and their output follows.
//   - A command must end with exit code 0, or with the one that its comment gives: "# exit code 1".
//   - A command with the comment "# keeps running" is left in its own terminal. Another that runs
//     the same program and verb takes its place.
package guide

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// step is one thing that the reader does: save a file, or type a command.
type step struct {
	line int

	file    string
	content string
	appends bool

	command      string
	output       []string
	exitCode     int
	keepsRunning bool
}

var (
	block        = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	saveAs       = regexp.MustCompile("(Save|Add|Replace)[^.:`]*(?:as|to|of) `([\\w./-]+)`[^`]*:$")
	exitCode     = regexp.MustCompile(`# exit code (\d+)`)
	keepsRunning = regexp.MustCompile(`# keeps running`)
)

// parse gives an error for a block that it would otherwise leave untested.
func parse(page string) (steps []step, err error) {
	for _, at := range block.FindAllStringSubmatchIndex(page, -1) {
		before := strings.TrimSpace(page[:at[0]])
		paragraph := before[strings.LastIndex(before, "\n\n")+1:]
		line := strings.Count(page[:at[0]], "\n") + 1
		language := page[at[2]:at[3]]
		content := page[at[4]:at[5]]
		save := saveAs.FindStringSubmatch(strings.ReplaceAll(paragraph, "\n", " "))
		switch {
		case save != nil:
			steps = append(steps, step{line: line, file: save[2], content: content, appends: save[1] == "Add"})
		case language == "sh", language == "console":
			steps = append(steps, parseCommands(content, line, language == "console")...)
		default:
			return nil, fmt.Errorf("line %d: this block is neither saved nor run", line)
		}
	}
	return steps, nil
}

func parseCommands(content string, line int, prompted bool) (steps []step) {
	continues := false
	for text := range strings.Lines(content) {
		line++
		text = strings.TrimSuffix(text, "\n")
		command, typed := strings.CutPrefix(text, "$ ")
		switch {
		case continues:
			steps[len(steps)-1].command += "\n" + text
		case prompted && !typed && len(steps) > 0:
			last := &steps[len(steps)-1]
			last.output = append(last.output, text)
			continue
		case strings.TrimSpace(command) != "":
			steps = append(steps, step{line: line, command: command})
		}
		continues = strings.HasSuffix(text, `\`)
	}
	for i := range steps {
		s := &steps[i]
		s.keepsRunning = keepsRunning.MatchString(s.command)
		if found := exitCode.FindStringSubmatch(s.command); found != nil {
			s.exitCode, _ = strconv.Atoi(found[1]) // it is all digits
		}
	}
	return steps
}

var (
	spaces = regexp.MustCompile(` +`)
	// varying are times, dates and measurements: any number with a point, a colon, a comma, a dash or a unit of time.
	varying = regexp.MustCompile(`\d+(?:(?:\\\.|[:,-])\d+)+(?: ?(?:ms|µs|s)\b)?|\d+ ?(?:ms|µs|s)\b`)
)

// outputPattern matches output that has the shown lines in their order. "..." stands for any text.
func outputPattern(shown []string) string {
	var pattern strings.Builder
	for _, line := range shown {
		line = regexp.QuoteMeta(strings.TrimSpace(line))
		line = varying.ReplaceAllLiteralString(line, `[\d.:,-]+(?:\s?(?:ms|µs|s))?`)
		line = strings.ReplaceAll(line, `\.\.\.`, `.*`)
		pattern.WriteString(`(?s:.*?)` + spaces.ReplaceAllLiteralString(line, `[ \t]+`))
	}
	return pattern.String()
}
