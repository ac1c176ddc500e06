"""What a year in a kiosk does to a program. Only scripts/soak runs this."""

from machine import BOTH_KERNELS, on
from puppet import Puppet
from qemu import wait_until

ROUNDS, SWITCHES_PER_ROUND = 50, 4
CONNECTOR = "card0-Virtual-1"


def footprint(vm, puppet):
    """Counts of everything that could leak, and the program's own memory in KiB."""
    process = f"/proc/{puppet.job.pid}"
    probes = {
        "descriptors": f"ls {process}/fd | wc -l",
        "threads": f"ls {process}/task | wc -l",
        "mappings": f"wc -l <{process}/maps",
        "guardians": "pidof vt-guardian | wc -w",
        "frame buffers": "grep -c ^framebuffer /sys/kernel/debug/dri/0/framebuffer",
        "memory": f"awk '/RssAnon/ {{ print $2 }}' {process}/status",
    }
    puppet.do("animate 0")
    puppet.draw().shows()
    counts = {name: int(vm.run(command)) for name, command in probes.items()}
    puppet.do("animate 1")
    return counts


def live_through_a_round(vm, puppet, number):
    for switch in range(1, SWITCHES_PER_ROUND + 1):
        count = number * SWITCHES_PER_ROUND + switch
        vm.run("chvt 2")
        puppet.hears("hidden", count)
        vm.run("chvt 1")
        puppet.hears("shown", count)
    vm.set_connector(CONNECTOR, "off")
    puppet.hears("disconnected", number + 1)
    puppet.draw(count=1)
    vm.set_connector(CONNECTOR, "detect")
    puppet.hears("connected", number + 1)
    shown = puppet.describe()["shown"]
    wait_until(lambda: puppet.describe()["shown"] > shown, "the animation to go on")


@on("virtio", kernels=BOTH_KERNELS)
def test_switches_and_replugs_leave_the_picture_right_and_nothing_grown(vm):
    vm.run("mount -t debugfs none /sys/kernel/debug")
    puppet = Puppet(vm, MODE="640x480").draw()
    puppet.do("animate 1")
    warm_up = 2  # The first rounds settle the C library's heap.
    for number in range(warm_up):
        live_through_a_round(vm, puppet, number)
    before = footprint(vm, puppet)
    for number in range(warm_up, warm_up + ROUNDS):
        live_through_a_round(vm, puppet, number)
    after = footprint(vm, puppet)
    print(f"\nLinux {vm.setup.kernel}\n  before: {before}\n  after:  {after}")
    assert after.pop("memory") <= before.pop("memory") + 16  # A few pages that were touched late.
    assert after == before
    puppet.quit()
