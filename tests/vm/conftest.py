"""The `vm` fixture. Tests with the same setup run one after another on one machine."""

import os
import platform

import pytest

from kernel import Unavailable
from machine import BUILD, Machine, Setup


def pytest_configure(config):
    config.addinivalue_line("markers", "xdist_group: tests that share a machine")


def setup_of(item):
    return getattr(getattr(item, "callspec", None), "params", {}).get("vm", Setup(""))


def pytest_collection_modifyitems(items):
    items.sort(key=setup_of)


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(item):
    report = (yield).get_result()
    machine = getattr(item, "funcargs", {}).get("vm")
    if machine and report.when == "call" and report.failed:
        machine.reusable = False
        path = BUILD / "vm-failures" / f"{item.originalname}-{machine.setup}.png"
        path.parent.mkdir(exist_ok=True)
        machine.screenshot().save_png(path)
        report.sections.append(("the machine", "\n".join([str(path), *map(repr, machine.jobs)])))


@pytest.fixture(scope="session")
def running_machines():
    machines = []
    yield machines
    for machine in machines:
        machine.close()


def new_machine(setup):
    assert (BUILD / "tests/kernel_io/launch").exists(), f"run: ninja -C {BUILD} all vm-guests"
    try:
        if platform.machine() != "x86_64":
            raise Unavailable("the guest runs the host's programs, so the host must be x86-64")
        return Machine(setup)
    except Unavailable as reason:
        if os.environ.get("CI"):
            raise
        pytest.skip(f"no virtual machine: {reason}")


@pytest.fixture
def vm(request, running_machines):
    """A Machine; say which with machine.on()."""
    if running_machines and not (running_machines[0].setup == request.param
                                 and running_machines[0].reusable):
        running_machines.pop().close()
    if not running_machines:
        running_machines.append(new_machine(request.param))
    machine = running_machines[0]
    yield machine
    if machine.reusable:
        machine.reusable = False
        machine.tidy()
        machine.reusable = True
