"""The 3D demo and the model viewer on a real display, under a real mouse."""

from machine import on
from picture import Picture

DRAG = [
    "pointer-down at=32,144 button=left buttons=left",
    "pointer-move at=160,240 buttons=left",
    "pointer-up at=160,240 button=left",
]


def stage(picture):
    """The bytes of the middle of the screen, where the object is and the cursor never goes."""
    middle = picture.crop(200, 120, 240, 240)
    return b"".join(middle.row(y) for y in range(240))


def pose_after(vm, events):
    """What the demo shows on a memory display after Home and these events."""
    lines = ["scanlight-recording 1", "size 640x480", "format xrgb8888", "rotate 0", "start 0"]
    lines += [f"0 {event}" for event in ["key-down key=home", *events, "frame"]]
    (vm.exchange / "events.txt").write_text("\n".join(lines) + "\n")
    vm.run("scanlight demo object --display memory --replay /mnt/events.txt --output /mnt/pose.ppm")
    return stage(Picture.load(vm.exchange / "pose.ppm"))


def is_alike(a, b):
    """A tablet does not land exactly on a pixel."""
    return sum(abs(p - q) > 8 for p, q in zip(a, b)) < len(a) // 100


def wait_for_pose(vm, pose):
    vm.wait_for_screen(lambda seen: seen.size == (640, 480) and is_alike(stage(seen), pose))


@on("bochs")
def test_the_object_turns_under_the_mouse(vm):
    home, turned = pose_after(vm, []), pose_after(vm, DRAG)
    assert not is_alike(home, turned)

    job = vm.start("scanlight demo object --mode 640x480")
    vm.wait_for_graphics()
    vm.key("home")
    wait_for_pose(vm, home)
    vm.point(0.05, 0.3)
    vm.button(True)
    vm.point(0.25, 0.5)
    vm.button(False)
    wait_for_pose(vm, turned)
    vm.key("esc")
    assert job.wait() == 0


@on("bochs")
def test_a_long_load_shows_progress_and_then_the_model(vm):
    side = 120
    points = [f"v {x} {y} 0" for y in range(side) for x in range(side)]
    corners = [1 + y * side + x for y in range(side - 1) for x in range(side - 1)]
    faces = [f"f {a} {a + 1} {a + side + 1} {a + side}" for a in corners]
    (vm.exchange / "sheet.obj").write_text("\n".join(points + faces) + "\n")
    background, bar = (52, 58, 70), [(24, 28, 36), (86, 168, 255)]

    job = vm.start("scanlight view --mode 640x480 --shading unlit /mnt/sheet.obj")
    vm.wait_for_screen(lambda seen: seen.pixel(9, 9) == background and seen.pixel(320, 255) in bar)
    vm.wait_for_screen(lambda seen: seen.pixel(300, 200) not in bar + [background])
    vm.key("esc")
    assert job.wait() == 0
