package main

import (
	"errors"
	"runtime"
	"strings"
)

// treeFolder is laid out as under /usr, with install.sh at its top.
const treeFolder = stagingFolder + "/tournee"

type treeCommand struct{}

func (treeCommand) Run(r *release) error {
	const share = treeFolder + "/share"
	return runSteps(
		buildPrograms(treeFolder+"/bin", nil, ""),
		render("tournee.desktop", share+"/applications/"+r.Details.ID+".desktop", r),
		copyFile(r.Details.Icon, share+"/icons/hicolor/scalable/apps/"+r.Details.ID+".svg"),
		copyManual(share+"/doc/tournee"),
		writeLicences(share+"/doc/tournee/copyright", nil),
		render("install.sh", treeFolder+"/install.sh", r),
		run("chmod", "-R", "u=rwX,go=rX", treeFolder),
		run("chmod", "755", treeFolder+"/install.sh"),
	)
}

type scriptCommand struct{}

func (scriptCommand) Run(r *release) error {
	return runSteps(render("install.sh", treeFolder+"/install.sh", r))
}

type linuxCommand struct{}

func (linuxCommand) Run(r *release) error {
	tarball := distFolder + "/tournee-" + r.Details.Version + "-linux-" + runtime.GOARCH + ".tar.gz"
	return runSteps(
		func() error { return treeCommand{}.Run(r) },
		run("tar", "-C", stagingFolder, "--owner=0", "--group=0", "-czf", tarball, "tournee"),
		func() error { return buildDebianPackage(r) },
	)
}

// debianControl is what the template "control" knows.
type debianControl struct {
	*release
	Architecture, Libc, Kilobytes string
}

// buildDebianPackage makes a package of the tree, which it uses up.
func buildDebianPackage(r *release) error {
	architecture, architectureErr := outputWord(0, "dpkg", "--print-architecture")
	libc, libcErr := outputWord(1, "getconf", "GNU_LIBC_VERSION")
	kilobytes, sizeErr := outputWord(0, "du", "-sk", treeFolder)
	if err := errors.Join(architectureErr, libcErr, sizeErr); err != nil {
		return err
	}

	const root = stagingFolder + "/debian"
	control := debianControl{release: r, Architecture: architecture, Libc: libc, Kilobytes: kilobytes}
	return runSteps(
		render("control", root+"/DEBIAN/control", control),
		remove(treeFolder+"/install.sh"),
		move(treeFolder, root+"/usr"),
		run("chmod", "-R", "u=rwX,go=rX", root),
		run("dpkg-deb", "--root-owner-group", "--build", root, distFolder),
	)
}

// outputWord runs a program, and gives one word of what it prints.
func outputWord(index int, program string, args ...string) (string, error) {
	text, err := environment{}.output(program, args...)
	if err != nil {
		return "", err
	}
	return strings.Fields(text)[index], nil
}
