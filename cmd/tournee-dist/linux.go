package main

import (
	"os"
	"runtime"
	"strings"
)

const tree = staging + "/tournee"

type treeCommand struct{}

func (treeCommand) Run(r *release) error {
	const share = tree + "/share"
	return inTurn(
		programs(tree+"/bin", nil, ""),
		fill("tournee.desktop", share+"/applications/"+r.Details.ID+".desktop", r),
		copyFile(r.Details.Icon, share+"/icons/hicolor/scalable/apps/"+r.Details.ID+".svg"),
		manual(share+"/doc/tournee"),
		licences(share+"/doc/tournee/copyright", nil),
		fill("install.sh", tree+"/install.sh", r),
		run("chmod", "-R", "u=rwX,go=rX", tree),
		run("chmod", "755", tree+"/install.sh"),
	)
}

type scriptCommand struct{}

func (scriptCommand) Run(r *release) error { return fill("install.sh", tree+"/install.sh", r)() }

type linuxCommand struct{}

func (linuxCommand) Run(r *release) error {
	const debian = staging + "/debian"
	control := struct {
		*release
		Architecture, Libc, Kilobytes string
	}{release: r}
	// ask takes one word of what a program prints.
	ask := func(into *string, word int, program string, args ...string) step {
		return func() error {
			text, err := environment{}.output(program, args...)
			if err == nil {
				*into = strings.Fields(text)[word]
			}
			return err
		}
	}
	return inTurn(
		func() error { return treeCommand{}.Run(r) },
		run("tar", "-C", staging, "--owner=0", "--group=0", "-czf", output+"/tournee-"+r.Details.Version+"-linux-"+runtime.GOARCH+".tar.gz", "tournee"),
		ask(&control.Architecture, 0, "dpkg", "--print-architecture"),
		ask(&control.Libc, 1, "getconf", "GNU_LIBC_VERSION"),
		ask(&control.Kilobytes, 0, "du", "-sk", tree),
		fill("control", debian+"/DEBIAN/control", &control),
		func() error { return os.Remove(tree + "/install.sh") },
		func() error { return os.Rename(tree, debian+"/usr") },
		run("chmod", "-R", "u=rwX,go=rX", debian),
		run("dpkg-deb", "--root-owner-group", "--build", debian, output),
	)
}
