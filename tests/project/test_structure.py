"""Layers, exported symbols and public headers."""

import re
from collections import defaultdict

import pytest

MAY_USE = {
    "base": {"base"},
    "raster": {"base", "raster"},
    "pipeline": {"base", "raster", "pipeline"},
    "kernel_io": {"base", "raster", "kernel_io"},
    "input": {"base", "input"},
    "app": {"base", "raster", "pipeline", "kernel_io", "input", "app"},
}


def test_includes_point_one_way(project):
    wrong = []
    for layer, allowed in MAY_USE.items():
        for path in project.files(f"{layer}/*.[ch]"):
            used = set(re.findall(r'#include "(\w+|\.\.)/', path.read_text()))
            wrong += [f"{path} includes {other}/" for other in used - allowed]
    assert not wrong


def test_calls_point_one_way(project):
    """Public headers belong to no folder, so this follows the symbols instead."""
    home, wanted = {}, defaultdict(set)
    for line in project.run("nm", "-A", "-g", project.build / "libscanlight.a").splitlines():
        member, kind, name = re.fullmatch(r".*?\.a:(\S+?):\S*\s+(\w) (\S+)", line).groups()
        layer = next(layer for layer in MAY_USE if member.split("/")[-1].startswith(layer + "_"))
        if kind == "U":
            wanted[name].add(layer)
        else:
            home[name] = layer
    assert home["sl_app_open"] == "app"
    assert not [
        f"{layer} calls {name}" for name, layers in wanted.items() for layer in layers
        if name in home and home[name] not in MAY_USE[layer]
    ]
    # A static program gets every global name, not just the exported ones.
    assert not [name for name in home if not name.startswith("sl_")]
    assert not {"abort", "exit", "printf", "puts", "perror", "stdout", "stderr"} & set(wanted)


def test_exported_symbols_are_those_of_the_headers(project):
    text = "".join(path.read_text() for path in project.headers())
    assert project.exported() == set(re.findall(r"^SL_API\b[^(;]*?\b(\w+)\(", text, re.M))


@pytest.mark.parametrize("compiler", [["gcc", "-xc", "-std=c11"], ["g++", "-xc++", "-std=c++20"]])
def test_each_header_compiles_alone(project, compiler):
    pedantic = ["-Wpedantic"] if compiler[0] == "gcc" else []
    project.run(*compiler, "-Wall", "-Wextra", *pedantic, "-Werror", "-fsyntax-only", "-Iinclude",
                *project.headers())


def test_umbrella_header_includes_every_other(project):
    text = (project.root / "include/scanlight/scanlight.h").read_text()
    included = set(re.findall(r"#include <scanlight/(.*)>", text))
    assert included | {"scanlight.h"} == {path.name for path in project.headers()}


def test_every_options_struct_can_grow(project):
    text = "".join(path.read_text() for path in project.headers())
    structs = re.findall(r"typedef struct (sl_\w+_options) \{\s*(.*?);", text, re.S)
    assert structs
    for name, first_member in structs:
        assert first_member == "size_t struct_size", name
        assert f"SL_OPTIONS({name}," in text, name


def test_every_source_file_is_built(project):
    listed = "".join(path.read_text() for path in project.files("*meson.build"))
    sources = project.files(*(f"{folder}/*.c"
                              for folder in [*MAY_USE, "tools", "examples", "bench"]))
    assert not [path for path in sources if not re.search(rf"['/]{path.stem}(\.c)?'", listed)]
