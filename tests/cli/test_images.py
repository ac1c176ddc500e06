"""Image files of other programs, decoded by the library and by ImageMagick."""

import ctypes
import os
import shutil
import struct
import subprocess
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(not shutil.which("convert") and not os.environ.get("CI"),
                                reason="needs ImageMagick")


class Error(ctypes.Structure):
    _fields_ = [("status", ctypes.c_int), ("message", ctypes.c_char * 508)]


class Library:
    """The shared library, since the command shows no alpha."""

    def __init__(self, path):
        self.c = ctypes.CDLL(str(path))
        for name in "context_create", "image_load", "surface_convert", "surface_pixels":
            getattr(self.c, "sl_" + name).restype = ctypes.POINTER(ctypes.c_ubyte)
        self.context = self.c.sl_context_create(None, None)

    def load(self, path):
        error = Error()
        surface = self.c.sl_image_load(self.context, bytes(path), None, ctypes.byref(error))
        assert surface, error.message
        return surface

    def decode(self, path):
        """The size, and straight B, G, R, A."""
        loaded, straight = self.load(path), ctypes.c_uint64()
        self.c.sl_format_parse(b"argb8888-straight", ctypes.byref(straight), None)
        surface = self.c.sl_surface_convert(loaded, straight, None)
        width, height = self.c.sl_surface_width(surface), self.c.sl_surface_height(surface)
        stride, pixels = self.c.sl_surface_stride(surface), self.c.sl_surface_pixels(surface)
        rows = [bytes(pixels[y * stride:y * stride + 4 * width]) for y in range(height)]
        self.c.sl_surface_destroy(loaded)
        self.c.sl_surface_destroy(surface)
        return (width, height), b"".join(rows)

    def resave(self, path, target):
        compact = struct.pack("Ni?3xq", struct.calcsize("Ni?3xq"), 0, True, 0)
        surface = self.load(path)
        assert self.c.sl_image_save(surface, bytes(target), compact, None) == 0
        self.c.sl_surface_destroy(surface)


@pytest.fixture
def library(scanlight):
    return Library(scanlight.build / "libscanlight.so")


def convert(*words):
    return subprocess.run(["convert", *map(str, words)], check=True, capture_output=True).stdout


def magick(path, *steps):
    """What Library.decode() should give. Samples count as sRGB, whatever gamma a file claims."""
    output = convert(path, *steps, "-print", "%w %h\n", "-set", "colorspace", "sRGB",
                     "-alpha", "set", "-depth", 8, "bgra:-")
    size, pixels = output.split(b"\n", 1)
    return tuple(map(int, size.split())), pixels


def assert_close(ours, theirs, levels, what):
    assert ours[0] == theirs[0] and len(ours[1]) == len(theirs[1]), what
    assert max(abs(a - b) for a, b in zip(ours[1], theirs[1])) <= levels, what


def suite(kind):
    if not os.environ.get("SCANLIGHT_TEST_IMAGES"):
        pytest.skip("SCANLIGHT_TEST_IMAGES names no folder with PngSuite and BMP Suite")
    paths = sorted(Path(os.environ["SCANLIGHT_TEST_IMAGES"]).glob(f"{kind}/*.{kind}"))
    assert paths
    return paths


@pytest.mark.parametrize("kind", ["png", "bmp"])
def test_the_suites_decode_as_imagemagick_has_them(library, kind):
    for path in suite(kind):
        assert_close(library.decode(path), magick(path), 1 if "16" in path.name else 0, path.name)


@pytest.fixture
def photo(tmp_path):
    path = tmp_path / "photo.miff"
    convert("-seed", 1, "-size", "45x30", "plasma:red-blue", "-depth", 16, path)
    return path


FADE = "( -size 45x30 gradient: ) -alpha off -compose CopyOpacity -composite"


@pytest.mark.parametrize("steps, name", [
    ("", "a.jpg"),
    ("-sampling-factor 4:2:0 -interlace JPEG", "a.jpg"),
    ("-colorspace Gray", "a.jpg"),
    ("-colorspace CMYK", "a.jpg"),
    ("-colorspace CMYK -interlace JPEG", "a.jpg"),
    (FADE + " -interlace PNG", "PNG64:a.png"),
    (FADE + " -depth 8", "a.bmp"),
    ("-depth 8", "BMP2:a.bmp"),
    ("-colors 200 -compress RLE", "BMP3:a.bmp"),
    ("-colors 9", "BMP2:a.bmp"),
    ("-monochrome", "BMP3:a.bmp"),
    ("", "a.ppm"),
    ("-depth 8 -compress none", "a.ppm"),
    ("-depth 10", "a.pgm"),
    ("-compress none", "a.pgm"),
    ("-monochrome", "a.pbm"),
    ("-monochrome -compress none", "a.pbm"),
])
def test_files_as_an_editor_saves_them(library, photo, steps, name):
    coder, _, name = name.rpartition(":")
    path = photo.with_name(name)
    convert(photo, *steps.split(), f"{coder}:{path}" if coder else path)
    assert_close(library.decode(path), magick(path, "-colorspace", "sRGB"), 1, name)


@pytest.mark.parametrize("order", "<>")
def test_exif_orientation_is_applied(library, photo, order):
    jpeg, path = convert(photo, "jpg:-"), photo.with_name("turned.jpg")
    for orientation in range(1, 9):
        tiff = (b"II" if order == "<" else b"MM") + struct.pack(
            order + "HIH HHI4s HHIHH I",
            42, 8, 2, 0x10f, 2, 4, b"cam", 0x112, 3, 1, orientation, 0, 0)
        exif = b"\xff\xe1" + struct.pack(">H", len(tiff) + 8) + b"Exif\0\0" + tiff
        path.write_bytes(jpeg[:2] + exif + jpeg[2:])
        assert_close(library.decode(path), magick(path, "-auto-orient"), 1, orientation)


@pytest.mark.parametrize("steps", ["", FADE, "-scale 400% -colors 100", "-scale 400% -colors 7",
                                   "-colorspace Gray"])
def test_imagemagick_reads_what_we_write(library, photo, steps):
    source = photo.with_name("source.png")
    convert(photo, *steps.split(), "-depth", 8, source)
    for kind in ["png", "bmp"] + ["ppm"] * (steps != FADE) + ["pgm"] * ("Gray" in steps):
        target = photo.with_name("ours." + kind)
        library.resave(source, target)
        assert_close(magick(target), magick(source), 0, kind)


def test_ruined_files_are_named(scanlight, photo):
    jpeg, png = convert(photo, "jpg:-"), convert(photo, "png:-")
    size_at, data_at = jpeg.index(b"\xff\xc0") + 5, png.index(b"IDAT") + 40

    def jpeg_of(side):
        return jpeg[:size_at] + struct.pack(">HH", side, side) + jpeg[size_at + 4:]

    for data, cause in [
        (jpeg[:-200], "truncated"), (jpeg[:100], "truncated"), (png[:-30], "truncated"),
        (jpeg[:-200] + jpeg[-2:], "damaged"),
        (png[:data_at] + b"?" * 4 + png[data_at + 4:], "damaged"),
        (jpeg_of(16384), "too little data"),
        (jpeg_of(16385), "too large"), (jpeg_of(65535), "too large"),
        (b"<html>", "not an image"), (b"", "empty"),
    ]:
        (scanlight.folder / "bad.jpg").write_bytes(data)
        message = scanlight("view", "bad.jpg", status=2).stderr
        assert "bad.jpg" in message and cause in message and message.count("\n") == 1
