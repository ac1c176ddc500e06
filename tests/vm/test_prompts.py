"""`locate`, `choose`, `ask`, the paint demo and the shell kiosk, answered through real devices."""

from gadgets import Gadget
from machine import ROOT, on

ACCENT = (86, 168, 255)
SMALL = "--mode 640x480"


def has_accent(picture):
    return bytes(ACCENT) * 8 in picture.rgb


def prompt(vm, words):
    job = vm.start(f"scanlight {words} {SMALL}")
    vm.wait_for_graphics()
    return job


def answer(job):
    assert job.wait() == 0, job
    return job.output


@on("virtio")
def test_a_click_answers_locate_under_a_visible_echo(vm):
    job = prompt(vm, "locate --echo crosshair")
    vm.point(0.25, 0.5)
    vm.wait_for_screen(lambda shown: shown.pixel(160, 9) == shown.pixel(9, 240) == ACCENT)
    vm.click()
    assert answer(job) == "160 240\n"
    vm.wait_for_console(mode="text")


@on("virtio")
def test_keys_a_click_a_tap_and_a_dial_each_answer_choose(vm):
    screen, encoder, buttons = (Gadget(vm, model) for model in ("resistive", "encoder", "gpio"))
    menu = "choose --no-cancel one two three"
    job = prompt(vm, menu)
    vm.wait_for_screen(has_accent)
    for key in "down", "down", "ret":
        vm.key(key)
    assert answer(job) == "three\n"
    job = prompt(vm, menu)
    vm.click(0.5, 0.5)
    assert answer(job) == "two\n"
    job = prompt(vm, menu)
    screen.tap(0.5, 0.575)
    assert answer(job) == "three\n"
    job = prompt(vm, menu)
    encoder.send("REL_X=1")
    buttons.send("KEY_ENTER=1", "KEY_ENTER=0")
    assert answer(job) == "two\n"
    job = prompt(vm, "choose one")
    vm.key("esc")
    assert (job.wait(), job.output, job.errors) == (1, "", "")


@on("virtio")
def test_ask_takes_german_with_shift_altgr_a_dead_key_and_backspace(vm):
    job = prompt(vm, "ask --layout de Name")
    for chord in ("shift y", "bracket_left", "alt_r q", "equal", "e", "alt_r e", "backspace",
                  "grave_accent", "backspace", "minus", "ret"):
        vm.key(*chord.split())
    assert answer(job) == "Zü@éß\n"


@on("virtio")
def test_a_barcode_of_a_thousand_characters_arrives_whole(vm):
    scanner = Gadget(vm, "keyboard")
    job = prompt(vm, "ask")
    scanner.send("burst=1000", "KEY_ENTER=1", "KEY_ENTER=0")
    assert answer(job) == ("123456789" * 112)[:1000] + "\n"


@on("virtio")
def test_paint_draws_with_the_chosen_tool(vm):
    coral = (255, 113, 113)
    vm.start(f"scanlight demo paint {SMALL}")
    before = vm.wait_for_screen(lambda shown: shown.size == (640, 480) and has_accent(shown))
    for key in "down", "right", "ret":  # The box.
        vm.key(key)
    vm.point(0.5, 0.25)
    vm.button(True)
    vm.point(0.75, 0.75)
    vm.button(False)
    after = vm.wait_for_screen(lambda seen: seen.pixel(322, 359) == seen.pixel(400, 121) == coral)
    assert after.pixel(400, 240) == before.pixel(400, 240)


@on("virtio")
def test_the_shell_kiosk_keeps_the_screen_and_leaks_no_key(vm):
    def wait_for_turn(count):
        """Waits until the script's trace shows that many prompts, and the last one is up."""
        job.wait_for(r"^\+ .*scanlight (choose|ask)", count)
        vm.wait_until_true("pgrep -f '^scanlight (choose|ask)'")
        return vm.wait_for_screen(has_accent)

    typed = vm.start("cat /dev/tty1")
    script = ROOT / "examples" / "kiosk.sh"
    job = vm.start(f"scanlight kiosk --locked {SMALL} -- sh -x {script} /mnt/visitors 2>&1")
    backdrop = wait_for_turn(1).pixel(3, 470)
    for chord in "esc", "ctrl c", "ctrl alt f2", "ret":
        vm.key(*chord.split())
    assert wait_for_turn(2).pixel(3, 470) == backdrop != (0, 0, 0)
    vm.type("Ada\n")
    wait_for_turn(3)
    vm.key("down")
    vm.key("ret")
    vm.wait_until_true("grep -q 'Ada.Workshop' visitors")
    assert vm.console()["mode"] == "graphics" and vm.screenshot().pixel(3, 470) == backdrop
    job.signal()
    assert job.wait() == 1
    vm.wait_for_console(mode="text")
    vm.type("x\n")
    assert typed.wait_for("x") and typed.output == "x\n"
