// Package guide follows a page of the manual as its reader would: it saves the files that the
// page shows, types its commands, and compares what they print.
//
// A page says all that matters in words that a reader sees too:
//
//   - A block is saved if the paragraph before it ends in "Save this as `NAME`:".
//     "Add this to `NAME`:" appends to the file.
//   - "In `NAME`, change `OLD` to `NEW`" edits a file.
//   - An sh block has commands. In a console block they begin with "$ ", and their output follows.
//   - A command must end with exit code 0, or with the one that its comment gives: "# exit code 1".
//     Commands that end in "&" run together, up to the line "wait".
//   - A command with the comment "# keeps running" is left in its own terminal, until the page
//     says "Stop `COMMAND`" with the first words of that command.
//
// Any other block is an error, so that no example goes untested.
package guide

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

type action int

const (
	typeCommand action = iota
	stopCommand
	saveFile
	appendToFile
	editFile
)

// step is one thing that the reader does.
type step struct {
	line   int
	action action

	file    string
	content string
	old     string // what an edit replaces with the content

	command string
	output  []string
}

var (
	block         = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	indentedBlock = regexp.MustCompile("\n\n(?: {4}|\t)|\n[ \t]+```")
	saveAs        = regexp.MustCompile("(Save|Add)\\s[^.:`]*(?:as|to)\\s`([\\w./-]+)`:\\s*$")
	instruction   = regexp.MustCompile("Stop\\s`([^`]+)`|In\\s`([\\w./-]+)`,\\schange\\s`([^`]+)`\\sto\\s`([^`]+)`")
	exitComment   = regexp.MustCompile(`# exit code (\d+)`)
)

func (s step) keepsRunning() bool { return strings.Contains(s.command, "# keeps running") }

func (s step) exitCode() (code int) {
	found := exitComment.FindStringSubmatch(s.command)
	if found != nil {
		code, _ = strconv.Atoi(found[1]) // it is all digits
	}
	return code
}

// parse gives an error for a block that it would otherwise leave untested.
func parse(page string) (steps []step, err error) {
	from := 0
	for _, at := range block.FindAllStringSubmatchIndex(page, -1) {
		instructions, err := parseProse(page[from:at[0]], lineAt(page, from))
		if err != nil {
			return nil, err
		}
		steps = append(steps, instructions...)
		line := lineAt(page, at[0])
		language := page[at[2]:at[3]]
		content := page[at[4]:at[5]]
		save := saveAs.FindStringSubmatch(page[from:at[0]])
		switch {
		case save != nil && save[1] == "Add":
			steps = append(steps, step{line: line, action: appendToFile, file: save[2], content: content})
		case save != nil:
			steps = append(steps, step{line: line, action: saveFile, file: save[2], content: content})
		case language == "sh", language == "console":
			steps = append(steps, parseCommands(content, line, language == "console")...)
		default:
			return nil, fmt.Errorf("line %d: this block is neither saved nor run", line)
		}
		from = at[1]
	}
	instructions, err := parseProse(page[from:], lineAt(page, from))
	return slices.Concat(steps, instructions), err
}

func lineAt(text string, offset int) int { return strings.Count(text[:offset], "\n") + 1 }

// parseProse finds the instructions in the text between two blocks.
func parseProse(prose string, firstLine int) (steps []step, err error) {
	indented := indentedBlock.FindStringIndex(prose)
	if indented != nil {
		return nil, fmt.Errorf("line %d: an indented block is not run: fence it at the start of the line", firstLine-1+lineAt(prose, indented[1]))
	}
	for _, at := range instruction.FindAllStringIndex(prose, -1) {
		found := instruction.FindStringSubmatch(prose[at[0]:at[1]])
		line := firstLine - 1 + lineAt(prose, at[0])
		if found[1] != "" {
			steps = append(steps, step{line: line, action: stopCommand, command: found[1]})
		} else {
			steps = append(steps, step{line: line, action: editFile, file: found[2], old: found[3], content: found[4]})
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
			steps[len(steps)-1].command += "\n" + command
		case prompted && !typed && len(steps) > 0:
			last := &steps[len(steps)-1]
			last.output = append(last.output, text)
			continue
		case strings.TrimSpace(command) != "":
			steps = append(steps, step{line: line, command: command})
		}
		continues = strings.HasSuffix(text, `\`) || strings.HasSuffix(text, "&")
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
