package main

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"errors"
	"image"
	"image/png"
	"os"
	"strings"

	"github.com/fyne-io/oksvg"
	"github.com/srwiley/rasterx"
	"golang.org/x/image/draw"
)

type windowsCommand struct{}

func (windowsCommand) Run(r *release) error {
	const folder, mingw = staging + "/windows/tournee", "x86_64-w64-mingw32-"
	target := environment{"GOOS=windows", "GOARCH=amd64", "CC=" + mingw + "gcc"}
	name := output + "/tournee-" + r.Details.Version + "-windows"
	steps := []step{icon(r.Details.Icon, staging+"/tournee.ico"), fill("tournee.manifest", staging+"/tournee.manifest", r)}
	for _, program := range []string{"tournee", "tournee-cli"} {
		// The linker takes resources only from the folder of the package.
		resources := "cmd/" + program + "/resources_windows_amd64.syso"
		defer os.Remove(resources) //nolint:errcheck // git ignores it
		facts := struct {
			*release
			Program, Numbers string
		}{r, program, strings.ReplaceAll(r.Details.Version, ".", ",") + ",0"}
		steps = append(steps, fill("tournee.rc", staging+"/"+program+".rc", facts),
			run(mingw+"windres", "--codepage=65001", "-I", staging, "-O", "coff", "-o", resources, staging+"/"+program+".rc"))
	}
	return inTurn(append(steps,
		programs(folder, target, "-H=windowsgui -extldflags=-static"),
		manual(folder),
		licences(folder+"/licences.txt", target,
			notice{"MinGW-w64 runtime", "/usr/share/doc/mingw-w64-common/copyright"}, notice{"NSIS, in the installer", "/usr/share/doc/nsis-common/copyright"}),
		archive(staging+"/windows", name+".zip"),
		fill("setup.nsi", staging+"/setup.nsi", r),
		environment{"LC_ALL=C.UTF-8"}.run("makensis", "-V2", "-WX", "-INPUTCHARSET", "UTF8", staging+"/setup.nsi"),
		func() error { return os.Rename(staging+"/installer.exe", name+"-setup.exe") },
	)...)
}

func archive(folder, path string) step {
	return func() error {
		var content bytes.Buffer
		packer := zip.NewWriter(&content)
		if err := errors.Join(packer.AddFS(os.DirFS(folder)), packer.Close()); err != nil {
			return err
		}
		return write(path, content.Bytes())
	}
}

// icon paints an SVG file at each size that Windows shows, as an .ico file of PNG pictures.
func icon(svg, path string) step {
	type entry struct {
		Width, Height, Colours, _ uint8 // 0 stands for 256
		Planes, Depth             uint16
		Length, Offset            uint32
	}
	return func() error {
		drawing, err := oksvg.ReadIcon(svg)
		if err != nil {
			return err
		}
		// The painter does not scale the width of a line, so each size is a reduction of the natural one.
		side := int(drawing.ViewBox.W)
		whole := image.NewRGBA(image.Rect(0, 0, side, side))
		drawing.Draw(rasterx.NewDasher(side, side, rasterx.NewScannerGV(side, side, whole, whole.Rect)), 1)
		sizes := []int{16, 24, 32, 48, 64, 256}
		var directory, pictures bytes.Buffer
		err = binary.Write(&directory, binary.LittleEndian, []uint16{0, 1, uint16(len(sizes))})
		first := directory.Len() + len(sizes)*binary.Size(entry{})
		for _, size := range sizes {
			picture := image.NewRGBA(image.Rect(0, 0, size, size))
			at := pictures.Len()
			draw.CatmullRom.Scale(picture, picture.Rect, whole, whole.Rect, draw.Src, nil)
			err = errors.Join(err, png.Encode(&pictures, picture))
			err = errors.Join(err, binary.Write(&directory, binary.LittleEndian,
				entry{Width: uint8(size), Height: uint8(size), Planes: 1, Depth: 32, Length: uint32(pictures.Len() - at), Offset: uint32(first + at)}))
		}
		return errors.Join(err, write(path, append(directory.Bytes(), pictures.Bytes()...)))
	}
}
