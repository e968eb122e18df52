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

func chapters(language string) (all []chapter) {
	guide, _ := docs.Guide.ReadFile("guide/" + language + ".md") // a test reads each language
	for _, part := range strings.Split(strings.ReplaceAll(string(guide), "\r", ""), "\n## ")[1:] {
		title, text, _ := strings.Cut(part, "\n")
		all = append(all, chapter{title, text})
	}
	return all
}

var (
	pictureLine = regexp.MustCompile(`^!\[.*\]\((.+)\)$`)
	stepLine    = regexp.MustCompile(`(?m)^(\d+\.|-) (.*)$`)
)

// blocks lays out pictures and lists itself, since Fyne finds pictures on disk only, and gives list items no hanging indent.
func (c chapter) blocks() (all []fyne.CanvasObject) {
	paragraph := func(markdown string) fyne.CanvasObject {
		text := widget.NewRichTextFromMarkdown(markdown)
		text.Wrapping = fyne.TextWrapWord
		return text
	}
	all = append(all, kit.Wrapped(kit.Heading(c.title)))
	for block := range strings.SplitSeq(strings.TrimSpace(c.text), "\n\n") {
		if link := pictureLine.FindStringSubmatch(block); link != nil {
			data, _ := docs.Guide.ReadFile(path.Join("guide", link[1])) // a test reads each picture
			picture := canvas.NewImageFromResource(fyne.NewStaticResource(link[1], data))
			picture.FillMode = canvas.ImageFillContain
			picture.SetMinSize(fyne.NewSize(0, 450))
			all = append(all, kit.OnPanel(kit.Padded(6, 6, picture)))
		} else if steps := stepLine.FindAllStringSubmatch(block, -1); steps != nil {
			for _, step := range steps {
				all = append(all, kit.Indented(kit.RichText(kit.Strong(strings.Replace(step[1], "-", "•", 1))), paragraph(step[2])))
			}
		} else {
			all = append(all, paragraph(block))
		}
	}
	return all
}

// guideWindow shows the user's guide.
type guideWindow struct {
	session *session
	// frame is nil while the guide is closed.
	frame fyne.Window
}

// show opens a window of its own, so that she can follow a task as she does it.
func (g *guideWindow) show() {
	if g.frame != nil {
		g.frame.Close()
	}
	all := chapters(g.session.lang.Code())
	page := kit.NewPane()
	frame := g.session.app.NewWindow(g.session.T("menu.guide"))
	shown := 0
	tasks := widget.NewList(func() int { return len(all) }, func() fyne.CanvasObject { return widget.NewLabel("") },
		func(i widget.ListItemID, label fyne.CanvasObject) { label.(*widget.Label).SetText(all[i].title) })
	tasks.OnSelected = func(i widget.ListItemID) {
		shown = i
		page.Fill(func() { page.Add(all[i].blocks()...) })
		page.Content.ScrollToTop()
		frame.Canvas().Unfocus()
	}
	frame.Canvas().SetOnTypedKey(func(e *fyne.KeyEvent) {
		switch stride := page.Content.Size().Height * 0.8; e.Name {
		case fyne.KeyEscape:
			frame.Close()
		case fyne.KeyDown:
			tasks.Select(min(shown+1, len(all)-1))
		case fyne.KeyUp:
			tasks.Select(max(shown-1, 0))
		case fyne.KeyPageDown:
			page.Content.ScrollToOffset(page.Content.Offset.AddXY(0, stride))
		case fyne.KeyPageUp:
			page.Content.ScrollToOffset(page.Content.Offset.SubtractXY(0, stride))
		}
	})
	frame.SetOnClosed(func() { g.frame = nil })
	frame.SetContent(container.NewBorder(nil, nil, kit.OnPanel(kit.MinWidth(250, tasks)), nil, page.Content))
	frame.Resize(fyne.NewSize(1170, leastSize.Height))
	tasks.Select(0)
	g.frame = frame
	frame.Show()
}
