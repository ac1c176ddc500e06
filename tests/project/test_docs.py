"""The manual says what the code does."""

import re


def pages(project):
    return project.files("*.md")


def test_code_in_the_docs_compiles_and_links(project, tmp_path):
    count = 0
    for page in pages(project):
        for code in re.findall(r"^```c\n(.*?)^```", page.read_text(), re.S | re.M):
            count += 1
            source = tmp_path / f"{page.stem}_{count}.c"
            source.write_text("#include <scanlight/scanlight.h>\n" + code)
            project.run("gcc", "-std=c11", "-D_DEFAULT_SOURCE", "-Wall", "-Werror",
                        "-Wno-unused-function", "-Iinclude", "-shared", "-fPIC", "-Wl,-z,defs",
                        source,
                        "-L", project.build, "-lscanlight", "-lcmocka", "-lm", "-o", tmp_path / "a")
    assert count > 0


def test_readme_shows_the_first_example_whole(project):
    program = (project.root / "examples/first.c").read_text()
    assert program in (project.root / "README.md").read_text()
    assert program.count("\n") <= 25


def test_names_in_the_docs_exist(project):
    code = "".join(path.read_text() for path in project.files("*.[ch]", "*meson.build"))
    known = set(re.findall(r"\b(?:sl|SL)_\w+", code))
    assert not [
        f"{page.name}: {name}" for page in pages(project)
        for name in re.findall(r"\b(?:sl|SL)_\w*[^\W_]\b", page.read_text()) if name not in known
    ]


def test_links_and_source_paths_lead_somewhere(project):
    folders = "base|raster|pipeline|kernel_io|input|app|tools|examples|tests|bench|scripts"
    broken = []
    for page in pages(project):
        text = re.sub(r"^```.*?^```", "", page.read_text(), flags=re.S | re.M)
        targets = [page.parent / link for link in re.findall(r"\]\((?!\w+:)([^)#]+)", text)]
        targets += [project.root / path
                    for path in re.findall(rf"`((?:{folders})/[\w./-]+)`", text)]
        broken += [f"{page.name}: {target}" for target in targets if not target.exists()]
    assert not broken


def test_every_page_is_in_the_readme(project):
    readme = (project.root / "README.md").read_text()
    assert not [page.name for page in project.files("docs/*.md")
                if f"docs/{page.name}" not in readme]


def test_every_public_limit_is_in_the_table(project):
    table = (project.root / "docs/limits.md").read_text()
    text = "".join(path.read_text() for path in project.headers())
    assert not [name for name in re.findall(r"#define (SL_MAX_\w+)", text)
                if f"`{name}`" not in table]


def test_every_variable_is_in_the_reference(project):
    reference = (project.root / "docs/commands.md").read_text()
    code = "".join(path.read_text() for path in project.files("*.c", ":!tests", ":!bench"))
    assert not {name for name in re.findall(r'"(SCANLIGHT_\w+)"', code) if name not in reference}


def test_manual_page_is_current(project):
    written = project.run("scripts/manual-page", project.build / "tools/scanlight")
    assert written == (project.root / "packaging/scanlight.1").read_text(), "run scripts/docs"


def test_every_public_name_is_documented(project, tmp_path):
    settings = (project.root / "docs/Doxyfile").read_text() + f"OUTPUT_DIRECTORY = {tmp_path}\n"
    project.run("doxygen", "-", stdin=settings)
    assert "sl_app_open" in (tmp_path / "api/app_8h.html").read_text()
