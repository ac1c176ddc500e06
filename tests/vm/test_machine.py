"""The harness itself: other tests trust these calls to report what really happens."""

from machine import BOTH_KERNELS, on


@on("virtio", kernels=BOTH_KERNELS)
def test_typed_keys_reach_a_program_on_the_console(vm):
    assert vm.run("uname -r").startswith(vm.setup.kernel + ".")
    job = vm.start("sh -c 'echo $(id -u) && head -n 1 /dev/tty && exit 7'", vt=1, user=1000)
    job.wait_for("1000")
    before = vm.screenshot()
    vm.type("Hello 1\n")
    assert job.wait() == 7
    assert job.output == "1000\nHello 1\n"
    vm.wait_for_screen(lambda screen: screen != before)
