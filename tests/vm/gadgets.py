"""Input devices that QEMU does not have, made in the guest by guest/gadget.c."""

POSITIONS = "ABS_X=0:4095 ABS_Y=0:4095"
FINGERS = (f"{POSITIONS} BTN_TOUCH ABS_MT_SLOT=0:9 ABS_MT_TRACKING_ID=0:65535 "
           "ABS_MT_POSITION_X=0:4095 ABS_MT_POSITION_Y=0:4095")

MODELS = {
    "keyboard": "KEY_ESC..KEY_COMPOSE LED_NUML..LED_SCROLLL",
    "mouse": "REL_X REL_Y REL_WHEEL REL_HWHEEL BTN_LEFT..BTN_TASK",
    "touchpad": f"{FINGERS} BTN_TOOL_FINGER BTN_LEFT INPUT_PROP_POINTER",
    "multi-touch": f"{FINGERS} INPUT_PROP_DIRECT",
    "resistive": f"{POSITIONS} BTN_TOUCH ABS_PRESSURE=0:100",
    "pen": f"{POSITIONS} BTN_TOUCH BTN_TOOL_PEN BTN_STYLUS ABS_PRESSURE=0:100",
    "encoder": "REL_X",
    "gpio": "KEY_ENTER KEY_DOWN",
    "gamepad": "BTN_SOUTH..BTN_THUMBR ABS_X=0:255 ABS_Y=0:255 ABS_HAT0X=-1:1 ABS_HAT0Y=-1:1",
}


class Gadget:
    """Its name is its model. It is unplugged when the test ends."""

    def __init__(self, vm, model):
        self.job = vm.start(f"gadget {model} {MODELS[model]}")
        self.path = self.job.wait_for(r"^ready (\S+)")[1]
        self.lines = 0

    def send(self, *reports):
        self.job.send(" / ".join(reports))
        self.lines += 1
        self.job.wait_for("^sent", self.lines)

    def tap(self, x, y):
        """Touches a single-touch screen at a fraction of its width and height."""
        self.send(f"ABS_X={round(x * 4095)} ABS_Y={round(y * 4095)} ABS_PRESSURE=50 BTN_TOUCH=1",
                  "BTN_TOUCH=0 ABS_PRESSURE=0")

    def unplug(self):
        self.job.send("unplug")
        assert self.job.wait() == 0


def finger(slot, x=None, y=None, tracking=None):
    """Part of a report: a finger lands (with `tracking`), moves, or lifts (with no position)."""
    if x is None:
        return f"ABS_MT_SLOT={slot} ABS_MT_TRACKING_ID=-1"
    lands = "" if tracking is None else f"ABS_MT_TRACKING_ID={tracking} "
    return f"ABS_MT_SLOT={slot} {lands}ABS_MT_POSITION_X={x} ABS_MT_POSITION_Y={y}"
