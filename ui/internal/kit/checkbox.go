package kit

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// Checkbox is a check box that passes its keys to a hook.
type Checkbox struct {
	widget.Check
	onKey KeyHook
}

// NewCheckbox makes a check box. The hook may be nil.
func NewCheckbox(label string, checked bool, onKey KeyHook) *Checkbox {
	c := &Checkbox{onKey: onKey}
	c.Text = label
	c.Checked = checked
	c.ExtendBaseWidget(c)
	return c
}

// TypedKey implements [fyne.Focusable].
func (c *Checkbox) TypedKey(key *fyne.KeyEvent) { c.onKey.handle(key) }

// FollowText returns a function that sets the box as a text suggests, until the user checks or clears it by hand.
func (c *Checkbox) FollowText(suggests func(text string) bool) func(text string) {
	suggested := c.Checked
	setByHand := false
	return func(text string) {
		setByHand = setByHand || c.Checked != suggested
		if !setByHand {
			suggested = suggests(text)
			c.SetChecked(suggested)
		}
	}
}
