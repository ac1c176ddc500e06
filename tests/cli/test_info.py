"""`scanlight info` and `reset`, as far as they go without a display. tests/vm has the rest."""

import json
import re


def test_json_names_what_the_text_does(scanlight):
    found = json.loads(scanlight("info", "--json", env={"SCANLIGHT_SIMD": "scalar"}).stdout)
    text = scanlight("info").stdout
    assert found["simd"] == "scalar" and f"scanlight {found['version']}," in text
    assert all(display["name"] in text for display in found["displays"])
    assert all(device["path"] in text for device in found["inputs"])
    assert found["displays"] or "none: there is no card in /dev/dri" in text


def test_reset_refuses_a_console_that_cannot_exist(scanlight):
    assert "63" in scanlight("reset", "64", status=2).stderr


def test_every_message_in_the_troubleshooting_table_exists(scanlight):
    sources = "".join(path.read_text() for path in (scanlight.root / "kernel_io").rglob("*.c"))
    sources = re.sub(r'"\s+"', "", sources)
    table = (scanlight.root / "docs/troubleshooting.md").read_text().split("## By symptom")[0]
    messages = re.findall(r"^\| `([^`]+)`", table, re.MULTILINE)
    assert len(messages) > 20
    assert not [message for message in messages if message not in sources]
