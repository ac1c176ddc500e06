"""Using the installed library, as another project would."""

import os
import shlex
import shutil

import pytest

pytestmark = pytest.mark.xdist_group("install")


@pytest.fixture(scope="module")
def prefix(project, tmp_path_factory):
    stage = tmp_path_factory.mktemp("stage")
    project.run("meson", "install", "--no-rebuild", "-C", project.build, "--destdir", stage)
    root = next(stage.rglob("bin")).parent
    description = next(root.rglob("scanlight.pc"))
    rest = description.read_text().split("\n", 1)[1]
    description.write_text(f"prefix={root}\n{rest}")
    return root


@pytest.fixture
def user(project, prefix, tmp_path):
    """Runs commands in a folder that holds first.c and an empty recording, which ends the loop."""
    shutil.copy(project.root / "examples/first.c", tmp_path)
    (tmp_path / "nothing").write_text("scanlight-recording 1\n")
    folder = next(prefix.rglob("pkgconfig"))
    environment = {
        "PKG_CONFIG_PATH": str(folder), "LD_LIBRARY_PATH": str(folder.parent),
        "SCANLIGHT_DISPLAY": "memory", "SCANLIGHT_REPLAY": "nothing",
        "PATH": f"{prefix / 'bin'}:{os.environ['PATH']}",
    }
    return lambda *words: project.run(*words, cwd=tmp_path, env=environment)


def test_pkg_config_links_the_shared_library(user):
    user("cc", "first.c", *shlex.split(user("pkg-config", "--cflags", "--libs", "scanlight")))
    assert "libscanlight.so.1" in user("ldd", "a.out")
    user("./a.out")


def test_pkg_config_links_the_static_library(user):
    flags = user("pkg-config", "--cflags", "--libs", "--static", "scanlight")
    user("cc", "first.c", *shlex.split(flags.replace("-lscanlight", "-l:libscanlight.a")))
    assert "libscanlight" not in user("ldd", "a.out")
    user("./a.out")


def test_cmake_finds_it(user, tmp_path):
    (tmp_path / "CMakeLists.txt").write_text("""
        cmake_minimum_required(VERSION 3.13)
        project(first C)
        find_package(PkgConfig REQUIRED)
        pkg_check_modules(scanlight REQUIRED IMPORTED_TARGET scanlight)
        add_executable(first first.c)
        target_link_libraries(first PkgConfig::scanlight)
    """)
    user("cmake", "-G", "Ninja", "-B", "out", ".")
    user("cmake", "--build", "out")
    assert user("out/first") == ""


def test_meson_takes_it_as_a_subproject_from_git(project, tmp_path):
    shutil.copy(project.root / "examples/first.c", tmp_path)
    (tmp_path / "subprojects").mkdir()
    (tmp_path / "subprojects/scanlight.wrap").write_text(
        f"[wrap-git]\nurl = file://{project.root}\nrevision = head\n"
        "[provide]\ndependency_names = scanlight\n"
    )
    (tmp_path / "meson.build").write_text(
        "project('first', 'c')\n"
        "executable('first', 'first.c', dependencies: dependency('scanlight'))\n"
    )
    (tmp_path / "nothing").write_text("scanlight-recording 1\n")
    project.run("meson", "setup", "out", "--buildtype=plain", "-Dauto_features=disabled",
                "--wrap-mode=forcefallback", cwd=tmp_path)
    project.run("ninja", "-C", "out", "first", cwd=tmp_path)
    environment = {"SCANLIGHT_DISPLAY": "memory", "SCANLIGHT_REPLAY": "nothing"}
    assert project.run("out/first", cwd=tmp_path, env=environment) == ""


@pytest.mark.parametrize("line, offered", [
    ("scanlight sh", "shot"), ("scanlight demo --rot", "--rotate"),
    ("scanlight pattern te", "tearing"),
    ("scanlight view --buffering d", "direct"),
])
def test_completion_offers_words(user, prefix, line, offered):
    script = """source "$0"; COMP_WORDS=($1); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        _scanlight scanlight "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[*]}" """
    completion = prefix / "share/bash-completion/completions/scanlight"
    assert user("bash", "-c", script, completion, line) == offered + "\n"


def test_manual_is_installed(prefix):
    assert (prefix / "share/man/man1/scanlight.1").read_text().startswith(".TH SCANLIGHT")
    assert (prefix / "share/doc/scanlight/commands.md").exists()
