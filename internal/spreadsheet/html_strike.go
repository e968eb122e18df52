package spreadsheet

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"
)

const lineThroughPattern = `text-decoration(?:-line)?\s*:[^;{}]*line-through`

var (
	strikingTags = strings.Fields("s strike del")
	// voidTags have no content, and no end tag.
	voidTags = strings.Fields("area br col hr img input link meta wbr")

	lineThrough = regexp.MustCompile(`(?i)` + lineThroughPattern)
	// strikingRule captures the selectors of a CSS rule that strikes text out.
	strikingRule = regexp.MustCompile(`(?i)([^{}]+)\{[^{}]*` + lineThroughPattern)
	cssComment   = regexp.MustCompile(`(?s)/\*.*?\*/|<!--|-->`)
	// simpleSelector matches a tag, a class or an id. It also matches any other kind, which then selects nothing.
	simpleSelector = regexp.MustCompile(`[.#]?[^.#]+`)
)

// cssSelector lists what an element and some of its ancestors must be, outermost first. Each step is simple selectors.
type cssSelector [][]string

// strikingSelectors are those of a page's rules that strike text out.
type strikingSelectors []cssSelector

func (s *strikingSelectors) readStyleSheet(css string) {
	const maxSelectors = 256 // Each is tried on every element of a table.
	for _, rule := range strikingRule.FindAllStringSubmatch(cssComment.ReplaceAllString(css, ""), -1) {
		for text := range strings.SplitSeq(rule[1], ",") {
			var selector cssSelector
			for step := range strings.FieldsSeq(strings.ReplaceAll(text, ">", " ")) {
				selector = append(selector, simpleSelector.FindAllString(step, -1))
			}
			if len(selector) > 0 && len(*s) < maxSelectors {
				*s = append(*s, selector)
			}
		}
	}
}

func (s cssSelector) selects(element html.Token, ancestors []htmlElement) bool {
	if !matchesStep(element, s[len(s)-1]) {
		return false
	}
	steps := s[:len(s)-1]
	for _, ancestor := range ancestors {
		if len(steps) > 0 && matchesStep(ancestor.start, steps[0]) {
			steps = steps[1:]
		}
	}
	return len(steps) == 0
}

func matchesStep(element html.Token, step []string) bool {
	for _, simple := range step {
		var matches bool
		switch simple[0] {
		case '.':
			matches = slices.Contains(strings.Fields(htmlAttribute(element, "class")), simple[1:])
		case '#':
			matches = htmlAttribute(element, "id") == simple[1:]
		default:
			matches = simple == "*" || strings.EqualFold(simple, element.Data)
		}
		if !matches {
			return false
		}
	}
	return true
}

func htmlAttribute(element html.Token, name string) string {
	for _, attribute := range element.Attr {
		if attribute.Key == name {
			return attribute.Val
		}
	}
	return ""
}

// htmlElement is an element that is open.
type htmlElement struct {
	start html.Token
	// struck says that the element or an ancestor draws a line through the text. No descendant can take that away.
	struck bool
}

// strikeTracker follows the elements of a page, to tell whether the text at hand is struck out.
type strikeTracker struct {
	selectors strikingSelectors
	open      []htmlElement
}

func (t *strikeTracker) font() strike {
	if len(t.open) > 0 && t.open[len(t.open)-1].struck {
		return strikeOn
	}
	return strikeInherited
}

func (t *strikeTracker) readTag(tag html.Token) {
	const maxDepth = 128 // Only tags that are never closed go deeper.
	if !isStartTag(tag) {
		t.close(tag.Data)
		return
	}

	// These elements end one of their own kind, whose end tag may be left out.
	switch tag.Data {
	case "td", "th":
		t.close("td", "th")
	case "tr", "p":
		t.close(tag.Data)
	case "tbody", "tfoot":
		t.close("thead", "tbody")
	}
	if tag.Type == html.StartTagToken && !slices.Contains(voidTags, tag.Data) && len(t.open) < maxDepth {
		t.open = append(t.open, htmlElement{start: tag, struck: t.font() == strikeOn || t.strikes(tag)})
	}
}

// close ends the innermost element with one of some names, and all within it. It looks no further than the table.
func (t *strikeTracker) close(names ...string) {
	for i, element := range slices.Backward(t.open) {
		if slices.Contains(names, element.start.Data) {
			t.open = t.open[:i]
			return
		}
		if element.start.Data == "table" {
			return
		}
	}
}

func (t *strikeTracker) strikes(element html.Token) bool {
	if slices.Contains(strikingTags, element.Data) || lineThrough.MatchString(htmlAttribute(element, "style")) {
		return true
	}
	return slices.ContainsFunc(t.selectors, func(s cssSelector) bool { return s.selects(element, t.open) })
}
