package main

import (
	"os"
	"strings"
)

// mingw starts the name of each tool of the cross-compiler.
const mingw = "x86_64-w64-mingw32-"

// windowsNotices are the terms of what the Windows packages hold besides Go modules.
var windowsNotices = []notice{
	{title: "MinGW-w64 runtime", path: "/usr/share/doc/mingw-w64-common/copyright"},
	{title: "NSIS, in the installer", path: "/usr/share/doc/nsis-common/copyright"},
}

type windowsCommand struct{}

func (windowsCommand) Run(r *release) error {
	const folder = stagingFolder + "/windows/tournee"
	const installerScript = stagingFolder + "/setup.nsi"
	target := environment{"GOOS=windows", "GOARCH=amd64", "CC=" + mingw + "gcc"}
	name := distFolder + "/tournee-" + r.Details.Version + "-windows"
	defer func() {
		// Git ignores these files, so one that stays does no harm.
		_ = os.Remove(resourcesPath("tournee"))
		_ = os.Remove(resourcesPath("tournee-cli"))
	}()

	return runSteps(
		writeIcon(r.Details.Icon, stagingFolder+"/tournee.ico"),
		render("tournee.manifest", stagingFolder+"/tournee.manifest", r),
		compileResources(r, "tournee"),
		compileResources(r, "tournee-cli"),
		buildPrograms(folder, target, "-H=windowsgui -extldflags=-static"),
		copyManual(folder),
		writeLicences(folder+"/licences.txt", target, windowsNotices...),
		writeZip(stagingFolder+"/windows", name+".zip"),
		render("setup.nsi", installerScript, r),
		environment{"LC_ALL=C.UTF-8"}.run("makensis", "-V2", "-WX", "-INPUTCHARSET", "UTF8", installerScript),
		move(stagingFolder+"/installer.exe", name+"-setup.exe"),
	)
}

// resourcesPath is in the folder of a program's package, which is the only place where the linker looks.
func resourcesPath(program string) string { return "cmd/" + program + "/resources_windows_amd64.syso" }

// resourceData is what the template "tournee.rc" knows.
type resourceData struct {
	*release
	Program string
	// Numbers is the version as Windows wants it, such as 0,1,0,0.
	Numbers string
}

// compileResources compiles a program's icon, manifest and version for the linker.
func compileResources(r *release, program string) step {
	data := resourceData{release: r, Program: program, Numbers: strings.ReplaceAll(r.Details.Version, ".", ",") + ",0"}
	source := stagingFolder + "/" + program + ".rc"
	compiled := resourcesPath(program)
	return func() error {
		return runSteps(
			render("tournee.rc", source, data),
			run(mingw+"windres", "--codepage=65001", "-I", stagingFolder, "-O", "coff", "-o", compiled, source),
		)
	}
}
