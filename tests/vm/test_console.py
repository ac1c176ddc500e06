"""The console: muted while a program holds it, switched freely, and always given back."""

import pytest

from machine import BOTH_KERNELS, on
from puppet import TEXT_CONSOLE, Puppet, console_picture
from qemu import wait_until

VIDEO, INPUT, SEAT, USER = 44, 104, 105, 1000
SMALL = {"MODE": "640x480"}


@pytest.fixture
def groups(vm):
    """The device nodes as udev leaves them."""
    vm.run(f"chmod 660 /dev/dri/card* /dev/fb* /dev/input/event*; chgrp {VIDEO} /dev/dri/card* "
           f"/dev/fb*; chgrp {INPUT} /dev/input/event*")
    return [VIDEO, INPUT]


def types_reach_only(vm, puppet, count=1):
    vm.type("x\n")
    puppet.job.wait_for("^text x$", count)
    assert vm.console(1)["typed"] == "0"


def console_works(vm, picture):
    vm.wait_for_console(active="1", **TEXT_CONSOLE)
    vm.wait_for_screen(picture)
    reader = vm.start("sh -c 'exec </dev/tty1; echo open; head -n 1'")
    reader.wait_for("open")
    vm.type("ok\n")
    assert reader.wait() == 0 and reader.output == "open\nok\n"


def guardian(vm):
    return vm.run("pidof vt-guardian", check=False)


def switch_away_and_back(vm, puppet, count, chord):
    vm.key("ctrl", "alt", "f2") if chord else vm.run("chvt 2")
    puppet.hears("hidden", count)
    vm.wait_for_console(active="2")
    vm.wait_for_screen(lambda screen: screen.pixel(1, 1) == (0, 0, 170))
    puppet.draw()  # Drawing goes on while it is away.
    vm.key("ctrl", "alt", "f1") if chord else vm.run("chvt 1")
    puppet.hears("shown", count)
    puppet.shows(bits=5)


def mark_second_console(vm):
    vm.run(r"printf '\033[2J\033[H\033[44m two \033[0m' >/dev/tty2")


@pytest.mark.parametrize("vt", [0, 1], ids=["as-a-service", "on-the-console"])
@on("bochs")
def test_typed_keys_reach_no_shell(vm, vt):
    picture = console_picture(vm)
    shell = vm.start("sh -c 'exec </dev/tty1; echo open; cat'")
    shell.wait_for("open")
    puppet = Puppet(vm, vt=vt, **SMALL).draw().shows()
    types_reach_only(vm, puppet)
    puppet.quit()
    assert shell.output == "open\n"
    vm.wait_for_screen(picture)


@pytest.mark.parametrize("buffering", ["shadow", "direct"])
@on("virtio", "bochs", kernels=BOTH_KERNELS)
def test_switching_away_and_back_repaints(vm, buffering):
    mark_second_console(vm)
    puppet = Puppet(vm, BUFFERING=buffering, **SMALL).draw().shows()
    switch_away_and_back(vm, puppet, 1, chord=True)
    switch_away_and_back(vm, puppet, 2, chord=False)
    types_reach_only(vm, puppet)
    assert puppet.draw().shows().describe()["direct"] == (buffering == "direct")


@on("cirrusfb")
def test_switching_on_fbdev_gives_each_console_its_own_mode(vm):
    mark_second_console(vm)
    puppet = Puppet(vm, MODE="800x600", FORMAT="rgb565", BUFFERING="direct").draw().shows(bits=5)
    vm.run("chvt 2")
    vm.wait_for_screen(lambda screen: screen.size == (640, 480) and screen.pixel(1, 1)[2] > 128)
    puppet.draw()
    vm.run("chvt 1")
    puppet.shows(bits=5)


@on("bochs")
def test_two_programs_on_two_consoles_take_turns(vm):
    first = Puppet(vm, vt=1, **SMALL).draw().shows()
    second = Puppet(vm, vt=2, **SMALL).draw().draw().shows()  # Comes forward by itself.
    vm.key("ctrl", "alt", "f1")
    first.shows()
    vm.run("chvt 2")
    second.shows().quit()
    first.shows()  # The second went back to where it came from.
    assert "disconnected" not in first.job.output


@on("bochs")
def test_a_kiosk_ignores_the_chords(vm):
    puppet = Puppet(vm, "puppet locked", **SMALL).draw()
    vm.key("ctrl", "alt", "f2")
    vm.key("ctrl", "c")
    types_reach_only(vm, puppet)
    puppet.do("lock 1")
    vm.run("timeout 1 chvt 2", check=False)
    assert vm.console()["active"] == "1"
    puppet.do("lock 0")
    vm.run("chvt 2")
    puppet.hears("hidden")


@on("bochs")
def test_ctrl_c_ends_a_program_that_has_not_claimed_it(vm):
    picture = console_picture(vm)
    puppet = Puppet(vm, **SMALL).draw().shows()
    vm.key("ctrl", "c")
    assert puppet.job.wait() == 128 + 2
    console_works(vm, picture)


@pytest.mark.parametrize("name", ["TERM", "SEGV", "KILL"])
@on("bochs")
def test_the_console_returns_after_a_fatal_signal(vm, name):
    picture = console_picture(vm)
    puppet = Puppet(vm, **SMALL).draw().shows()
    puppet.job.signal(name)
    console_works(vm, picture)
    wait_until(lambda: not guardian(vm))


@on("virtio", kernels=BOTH_KERNELS)
def test_the_console_returns_after_a_kill_of_the_whole_process_group(vm):
    picture = console_picture(vm)
    puppet = Puppet(vm, vt=1, **SMALL).draw().shows()
    puppet.do("blank 1")
    vm.run(f"kill -KILL -{puppet.job.pid}")
    console_works(vm, picture)


@on("cirrusfb", "vesa8")
def test_mode_and_colors_of_fbdev_return_after_a_kill(vm):
    picture = console_picture(vm)
    other_mode = {"MODE": "800x600"} if vm.setup.display == "cirrusfb" else {}
    puppet = Puppet(vm, **other_mode).draw().draw().shows(bits=6)
    puppet.job.signal("KILL")
    console_works(vm, picture)


@on("bochs")
def test_the_console_returns_when_the_program_exits_without_closing(vm):
    picture = console_picture(vm)
    Puppet(vm, **SMALL).draw().shows().job.send("_exit")
    console_works(vm, picture)


@on("vesa16")
def test_a_child_that_outlives_the_program_does_not_keep_the_console(vm):
    picture = console_picture(vm)
    puppet = Puppet(vm).draw().shows(bits=5)
    puppet.do("spawn")
    puppet.job.signal("KILL")
    console_works(vm, picture)


@pytest.mark.parametrize("guarded", [1, 0])
@on("bochs")
def test_the_programs_own_signals_and_waits_are_undisturbed(vm, guarded):
    mark_second_console(vm)
    picture = console_picture(vm)
    puppet = Puppet(vm, GUARDIAN=guarded, **SMALL).draw()
    assert bool(guardian(vm)) == bool(guarded)
    switch_away_and_back(vm, puppet, 1, chord=False)
    puppet.job.signal("USR1")
    assert "wait=none signals=1" in puppet.do("reap")
    puppet.quit()
    console_works(vm, picture)


@on("bochs")
def test_a_killed_guardian_is_replaced(vm):
    picture = console_picture(vm)
    puppet = Puppet(vm, **SMALL).draw().shows()
    first = guardian(vm)
    vm.run(f"kill -KILL {first}")
    wait_until(lambda: guardian(vm) not in ("", first))
    assert "signals=0" in puppet.do("reap")
    puppet.job.signal("KILL")
    console_works(vm, picture)


@pytest.mark.parametrize("remedy", ["scanlight reset", "scanlight pattern --frames 1"])
@on("bochs")
def test_a_kill_of_the_whole_service_is_mended(vm, remedy):
    picture = console_picture(vm)
    puppet = Puppet(vm, **SMALL).draw().shows()
    vm.run(f"kill -STOP {puppet.job.pid}; kill -KILL {guardian(vm)} {puppet.job.pid}")
    puppet.job.wait()
    assert vm.console()["keyboard"] == "off"
    vm.run(remedy)
    vm.run(r"printf '\033[?25l' >/dev/tty1")
    console_works(vm, picture)


@on("bochs", "vesa8")
def test_reset_mends_what_another_program_left(vm):
    picture = console_picture(vm)
    shell = vm.start("sleep 1000", vt=1)  # Keeps the terminal's settings from being forgotten.
    vm.run("vtstate wreck; head -c 100000 /dev/urandom >/dev/fb0")
    assert vm.console()["terminal"] == "raw"
    vm.run(r"scanlight reset; printf '\033[?25l' >/dev/tty1")
    assert vm.console()["terminal"] == "cooked"
    console_works(vm, picture)
    vm.run("chvt 2")
    assert shell.status is None


@on("bochs")
def test_reset_without_permission_names_the_remedy(vm):
    job = vm.start("scanlight reset", user=USER)
    assert job.wait() == 2
    assert "run this as root, or on that console" in job.errors


@on("bochs", kernels=BOTH_KERNELS)
def test_an_ordinary_user_on_the_console_needs_only_the_groups(vm, groups):
    mark_second_console(vm)
    picture = console_picture(vm)
    puppet = Puppet(vm, vt=1, user=USER, groups=groups, **SMALL).draw().shows()
    vm.wait_for_graphics()
    types_reach_only(vm, puppet)
    switch_away_and_back(vm, puppet, 1, chord=True)
    puppet.job.signal("KILL")  # It leads its session, so this also hangs up the terminal.
    console_works(vm, picture)


@on("virtio", kernels=BOTH_KERNELS)
def test_an_ordinary_user_without_a_console_grabs_the_keyboard(vm, groups):
    mark_second_console(vm)
    picture = console_picture(vm)
    shell = vm.start("sh -c 'exec </dev/tty1; echo open; cat'")
    shell.wait_for("open")
    puppet = Puppet(vm, user=USER, groups=groups, **SMALL).draw().shows()
    assert "cannot control console 1" in puppet.job.errors
    types_reach_only(vm, puppet)
    switch_away_and_back(vm, puppet, 1, chord=False)
    types_reach_only(vm, puppet, 2)
    assert shell.output == "open\n"
    shell.signal("KILL")
    puppet.job.signal("KILL")
    console_works(vm, picture)


@pytest.mark.parametrize("vt", [0, 1], ids=["as-a-service", "on-the-console"])
@on("bochs", kernels=BOTH_KERNELS)
def test_seatd_lends_the_devices_to_a_user_with_no_groups(vm, groups, vt):
    mark_second_console(vm)
    picture = console_picture(vm)
    manager = vm.start("seatd")
    vm.wait_until_true(f"chgrp {SEAT} /run/seatd.sock && chmod 770 /run/seatd.sock")
    try:
        puppet = Puppet(vm, vt=vt, user=USER, groups=[SEAT], **SMALL).draw().shows()
        assert puppet.describe()["console"] == 3
        types_reach_only(vm, puppet)
        switch_away_and_back(vm, puppet, 1, chord=True)
        switch_away_and_back(vm, puppet, 2, chord=False)
        types_reach_only(vm, puppet, 2)
        puppet.job.signal("KILL")
        vm.wait_for_console(mode="text", keyboard="on")
        vm.wait_for_screen(picture)

        # seatd keeps its claim on the switches, which must not keep root from the console.
        vm.run("scanlight pattern --frames 1 --mode 640x480")
        console_works(vm, picture)
    finally:
        manager.signal()
        manager.wait()
        vm.run("rm -f /run/seatd.sock")


@on("bochs")
def test_without_permission_on_input_the_console_is_not_muted(vm, groups):
    Puppet(vm, vt=1, user=USER, groups=[VIDEO], **SMALL).draw().shows()
    assert vm.console()["keyboard"] == "on"


def refusal(vm, options, **how):
    """The one message of a command that must fail and leave the console alone."""
    before = vm.console()
    job = vm.start(f"scanlight pattern --frames 1 {options}", **how)
    assert job.wait() == 2
    assert job.errors.count("\n") == 1 and not job.output
    assert vm.console() == before
    return job.errors


@on("bochs")
def test_each_refusal_names_cause_and_remedy(vm, groups):
    picture = console_picture(vm)
    assert 'permission denied; add your user to the "video" group' in refusal(vm, "", user=USER)
    assert "has no mode 123x45; use one that" in refusal(vm, "--mode 123x45")
    assert "such as 640x480@60" in refusal(vm, "--mode 640x480@200")
    assert "has no mode 640x480" in refusal(vm, "--mode 640x480 --display fbdev")
    assert 'no connector "HDMI-A-7"' in refusal(vm, "--display drm:card0:HDMI-A-7")
    assert "cannot open /dev/dri/card5" in refusal(vm, "--display drm:5")
    assert "not a frame buffer" in refusal(vm, "--display fbdev:/dev/null")
    assert "cannot rotate the picture; use shadow" in refusal(vm, "--buffering direct --rotate 90")
    assert "cannot convert" in refusal(vm, "--buffering direct --format rgb565")
    assert "does not fit" in refusal(vm, "--canvas 2000x100")
    vm.wait_for_screen(picture)


@on("none")
def test_with_no_display_each_back_end_gives_its_reason(vm):
    message = refusal(vm, "")
    assert "no card in /dev/dri" in message and "no /dev/fb0" in message


@on("bochs", "vesa16")
def test_a_display_in_use_is_refused_and_its_holder_undisturbed(vm):
    holder = Puppet(vm).draw().shows(bits=5)
    for name in ("auto", "fbdev"):
        assert "in use by another program" in refusal(vm, f"--display {name}")
    assert "in use by another program" in vm.run("scanlight info")
    holder.draw().shows(bits=5)


@on("virtio", "vesa16")
def test_a_still_picture_causes_no_wake_ups_and_no_writes(vm):
    puppet = Puppet(vm).draw().shows(bits=5)
    puppet.do("protect")
    tasks = f"/proc/{puppet.job.pid}/task/*/status /proc/{guardian(vm)}/status"

    def switches():
        return vm.run(f"grep -h ctxt_switches {tasks}")

    wait_until(lambda: switches() == switches())
    before = switches()
    vm.run("sleep 2")
    assert switches() == before
    puppet.do("present")  # Nor does a frame with no damage write anything.
    puppet.shows(bits=5)


@on("bochs")
def test_an_animation_sleeps_while_it_is_switched_away(vm):
    puppet = Puppet(vm, **SMALL).draw()
    puppet.do("animate 1")
    vm.run("chvt 2")
    puppet.hears("hidden")
    frames = puppet.describe()["presented"]
    vm.run("sleep 0.5")
    assert puppet.describe()["presented"] == frames
    vm.run("chvt 1")
    wait_until(lambda: puppet.describe()["presented"] > frames + 2)


@on("vfb")
def test_every_failing_call_is_an_error_or_is_overcome(vm):
    assert int(vm.run("console_faults", timeout=900).split()[0]) > 40
