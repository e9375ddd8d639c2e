// Answers with the tokens of go/scanner, as src/compare/reference/program.rs describes.
package main

import (
	"bufio"
	"bytes"
	"fmt"
	"go/scanner"
	"go/token"
	"io"
	"os"
	"strings"
)

type item struct {
	kind       string
	start, end int
}

var kinds = map[token.Token]string{
	token.COMMENT: "Comment", token.IDENT: "Name", token.INT: "Int", token.FLOAT: "Float",
	token.IMAG: "Imaginary", token.CHAR: "Rune", token.STRING: "String",
	token.BREAK: "Jump", token.CONTINUE: "Jump", token.FALLTHROUGH: "Jump", token.RETURN: "Jump",
	token.INC: "Step", token.DEC: "Step", token.PERIOD: "Dot", token.COMMA: "Comma",
	token.COLON: "Colon", token.SEMICOLON: "Semicolon",
	token.LPAREN: "OpenParen", token.LBRACK: "OpenBracket", token.LBRACE: "OpenBrace",
	token.RPAREN: "CloseParen", token.RBRACK: "CloseBracket", token.RBRACE: "CloseBrace",
}

func main() {
	input, output := bufio.NewReader(os.Stdin), bufio.NewWriter(os.Stdout)
	for {
		var length int
		if _, err := fmt.Fscanln(input, &length); err != nil {
			return
		}
		text := make([]byte, length)
		if _, err := io.ReadFull(input, text); err != nil {
			panic(err)
		}
		if items, refusal := scan(text); refusal != "" {
			fmt.Fprintf(output, "refused %q", refusal)
		} else {
			fmt.Fprint(output, "tokens")
			for _, item := range items {
				fmt.Fprint(output, " ", item.kind, " ", item.start, " ", item.end)
			}
		}
		fmt.Fprintln(output)
		output.Flush()
	}
}

func scan(text []byte) (items []item, refusal string) {
	file := token.NewFileSet().AddFile("", -1, len(text))
	var lexer scanner.Scanner
	lexer.Init(file, text, func(_ token.Position, message string) { refusal = message }, scanner.ScanComments)
	// Versions of Go differ in where they put an automatic semicolon among comments. So it is noted
	// with the token that it follows.
	endsStatement, last := map[int]bool{}, -1
	for {
		position, found, literal := lexer.Scan()
		switch {
		case refusal != "":
			return nil, refusal
		case found == token.EOF:
			return withSemicolons(text, items, endsStatement), ""
		case found == token.SEMICOLON && literal == "\n":
			endsStatement[last] = true
			continue
		case found != token.COMMENT:
			last = len(items)
		}
		start := file.Offset(position)
		items = append(items, item{kind(found), start, start + length(text[start:], found, literal)})
	}
}

func kind(found token.Token) string {
	if name, isKnown := kinds[found]; isKnown {
		return name
	} else if found.IsKeyword() {
		return "Keyword"
	}
	return "Operator"
}

// The literal of a comment or a raw string has lost its carriage returns.
func length(rest []byte, found token.Token, literal string) int {
	switch {
	case literal == "":
		return len(found.String())
	case strings.HasPrefix(literal, "//"):
		return lineEnd(rest, 0)
	case strings.HasPrefix(literal, "/*"):
		return bytes.Index(rest[2:], []byte("*/")) + 4
	case strings.HasPrefix(literal, "`"):
		return bytes.IndexByte(rest[1:], '`') + 2
	}
	return len(literal)
}

// Puts each automatic semicolon at the end of its line, or in place of the comment that holds that.
func withSemicolons(text []byte, items []item, endsStatement map[int]bool) (all []item) {
	waiting := -1
	for index, next := range items {
		if waiting >= 0 && waiting < next.start {
			all, waiting = append(all, item{"Semicolon", waiting, waiting + 1}), -1
		} else if waiting >= 0 && waiting < next.end {
			next.kind, waiting = "Semicolon", -1
		}
		all = append(all, next)
		if endsStatement[index] {
			waiting = lineEnd(text, next.end)
		}
	}
	if waiting == len(text) {
		all = append(all, item{"Semicolon", waiting, waiting})
	} else if waiting >= 0 {
		all = append(all, item{"Semicolon", waiting, waiting + 1})
	}
	return all
}

func lineEnd(text []byte, from int) int {
	if distance := bytes.IndexByte(text[from:], '\n'); distance >= 0 {
		return from + distance
	}
	return len(text)
}
