// Package ui is the window. It shows the state of the desk and sends it commands, and holds no rule.
//
// # Parts
//
// The [session] is what nearly everything needs: the language, the desk, the Fyne window and the status bar. Every
// change to the clinic goes through [session.do]. The desk then calls [window.refresh], which shows the new state.
//
// A dialog that needs only the session is a function of it, such as [editNurse]. Actions that keep state or lead to
// other actions are grouped in a type, such as [planner] or [printer], which holds the session and the groups that it
// calls. The [navigator] holds the tabs, and each [screen] in them. The [window] makes all these, and wires them.
//
// General widgets are in [tournee/ui/internal/kit], and forms in [tournee/ui/internal/form].
//
// # Files
//
// A file's name starts with its tab (plan, visits, patients, nurses, followup, sectors, settings) or its subject
// (clinic, import, map, print, help). The form files hold fields that several dialogs share.
//
// # Adding a dialog
//
//  1. Write a function that takes the session and the record, in the file of its tab or subject. [chooseSector] is a
//     short example: it makes a form, adds fields that write into a draft, and shows it with a call of [session.do].
//  2. Call it from a button in the screen's constructor, from [window.newMenu] or from [planMenu.choices].
//  3. Add its messages to both files of assets/translations.
//  4. Test it by its labels, with the driver of driver_test.go.
package ui
