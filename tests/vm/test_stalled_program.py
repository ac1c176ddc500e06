"""A program that hangs does not take the keyboard with it."""

from machine import on


@on("virtio")
def test_ctrl_c_ends_a_program_that_takes_no_events(vm):
    job = vm.start("stuck")
    vm.wait_for_graphics()
    vm.key("ctrl", "c")
    assert job.wait() == 128 + 2
    vm.wait_for_console(mode="text")
