package ui

import (
	"path"
	"regexp"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"tournee/docs"
	"tournee/ui/internal/kit"
)

// chapter is one task of the guide, in Markdown.
type chapter struct{ title, text string }

// chapters splits the guide of a language at its second-level headings. It drops what comes before the first.
func chapters(language string) []chapter {
	guide, _ := docs.Guide.ReadFile("guide/" + language + ".md") // a test reads each language
	markdown := strings.ReplaceAll(string(guide), "\r", "")

	var all []chapter
	for _, part := range strings.Split(markdown, "\n## ")[1:] {
		title, text, _ := strings.Cut(part, "\n")
		all = append(all, chapter{title: title, text: text})
	}
	return all
}

var (
	pictureLine  = regexp.MustCompile(`^!\[.*\]\((.+)\)$`)
	listItemLine = regexp.MustCompile(`(?m)^(\d+\.|-) (.*)$`)
)

// blocks returns the chapter's Markdown blocks, which blank lines part.
func (c chapter) blocks() []string { return strings.Split(strings.TrimSpace(c.text), "\n\n") }

// render lays out pictures and lists itself, since Fyne finds pictures on disk only, and gives list items no hanging
// indent.
func (c chapter) render() []fyne.CanvasObject {
	objects := []fyne.CanvasObject{kit.Wrapped(kit.Heading(c.title))}
	for _, block := range c.blocks() {
		link := pictureLine.FindStringSubmatch(block)
		items := listItemLine.FindAllStringSubmatch(block, -1)
		switch {
		case link != nil:
			objects = append(objects, guidePicture(link[1]))
		case items != nil:
			for _, item := range items {
				objects = append(objects, guideListItem(item[1], item[2]))
			}
		default:
			objects = append(objects, guideParagraph(block))
		}
	}
	return objects
}

func guidePicture(name string) fyne.CanvasObject {
	data, _ := docs.Guide.ReadFile(path.Join("guide", name)) // a test reads each picture
	picture := canvas.NewImageFromResource(fyne.NewStaticResource(name, data))
	picture.FillMode = canvas.ImageFillContain
	picture.SetMinSize(fyne.NewSize(0, 450))
	return kit.OnPanel(kit.Padded(6, 6, picture))
}

func guideListItem(marker, markdown string) fyne.CanvasObject {
	if marker == "-" {
		marker = "•"
	}
	return kit.Indented(kit.RichText(kit.Strong(marker)), guideParagraph(markdown))
}

func guideParagraph(markdown string) fyne.CanvasObject {
	text := widget.NewRichTextFromMarkdown(markdown)
	text.Wrapping = fyne.TextWrapWord
	return text
}

// guideWindow shows the user's guide.
type guideWindow struct {
	session *session
	// frame is nil while the guide is closed.
	frame fyne.Window
}

// show opens a window of its own, so that the user can follow a task while doing it.
func (g *guideWindow) show() {
	if g.frame != nil {
		g.frame.Close()
	}
	frame := g.session.app.NewWindow(g.session.T("menu.guide"))
	all := chapters(g.session.lang.Code())
	page := kit.NewPane()

	current := 0
	contents := newChapterList(all)
	contents.OnSelected = func(i widget.ListItemID) {
		current = i
		page.Fill(func() { page.Add(all[i].render()...) })
		page.Content.ScrollToTop()
		frame.Canvas().Unfocus()
	}

	frame.Canvas().SetOnTypedKey(func(e *fyne.KeyEvent) {
		pageStep := page.Content.Size().Height * 0.8
		switch e.Name {
		case fyne.KeyEscape:
			frame.Close()
		case fyne.KeyDown:
			contents.Select(min(current+1, len(all)-1))
		case fyne.KeyUp:
			contents.Select(max(current-1, 0))
		case fyne.KeyPageDown:
			page.Content.ScrollToOffset(page.Content.Offset.AddXY(0, pageStep))
		case fyne.KeyPageUp:
			page.Content.ScrollToOffset(page.Content.Offset.SubtractXY(0, pageStep))
		}
	})

	frame.SetOnClosed(func() { g.frame = nil })
	frame.SetContent(container.NewBorder(nil, nil, kit.OnPanel(kit.MinWidth(250, contents)), nil, page.Content))
	frame.Resize(fyne.NewSize(1170, leastSize.Height))
	contents.Select(0)
	g.frame = frame
	frame.Show()
}

func newChapterList(all []chapter) *widget.List {
	return widget.NewList(
		func() int { return len(all) },
		func() fyne.CanvasObject { return widget.NewLabel("") },
		func(i widget.ListItemID, label fyne.CanvasObject) { label.(*widget.Label).SetText(all[i].title) })
}
