"""Drives guest/puppet.c, and works out without the library what the monitor must show."""

import random
import re

from picture import Picture

BLACK, WHITE, RED, GREEN, BLUE, MAGENTA = 0, 0xffffff, 0xff0000, 0x00ff00, 0x0000ff, 0xff00ff
PURE = [RED, GREEN, BLUE, MAGENTA, 0xffff00, 0x00ffff, WHITE]  # Every format holds these.
TEXT_CONSOLE = {"mode": "text", "keyboard": "on", "switching": "auto"}


class Sketch:
    """A picture of colored rectangles."""

    def __init__(self, width, height):
        self.width, self.height = width, height
        self.rects = []

    def fill(self, x, y, width, height, color):
        self.rects.append((x, y, width, height, color))
        return self

    def turned(self, degrees):
        """The picture after turning it clockwise."""
        if degrees == 0:
            return self
        result = Sketch(self.height, self.width)
        result.rects = [(self.height - y - h, x, h, w, color) for x, y, w, h, color in self.rects]
        return result.turned(degrees - 90)

    def centered(self, width, height, scale=1):
        left, top = (width - scale * self.width) // 2, (height - scale * self.height) // 2
        result = Sketch(width, height)
        result.rects = [(left + scale * x, top + scale * y, scale * w, scale * h, color)
                        for x, y, w, h, color in self.rects]
        return result

    def recolored(self, change):
        result = Sketch(self.width, self.height).fill(0, 0, self.width, self.height, change(0))
        result.rects += [(*rect[:4], change(rect[4])) for rect in self.rects]
        return result

    def picture(self):
        rgb = bytearray(3 * self.width * self.height)
        for x, y, width, height, color in self.rects:
            left, right = max(x, 0), min(x + width, self.width)
            for row in range(max(y, 0), min(y + height, self.height)):
                start = 3 * (row * self.width + left)
                rgb[start:start + 3 * (right - left)] = color.to_bytes(3, "big") * (right - left)
        return Picture(self.width, self.height, bytes(rgb))


def shows(vm, sketch, monitor=None, head=0, bits=8):
    """Waits until the monitor shows the sketch, in the top `bits` bits of every channel."""
    wanted = sketch.picture()
    if bits == 8:
        vm.wait_for_screen(wanted, monitor, head)
        return
    top = bytes(level >> (8 - bits) for level in range(256))
    coarse = wanted.rgb.translate(top)
    vm.wait_for_screen(lambda screen: screen.size == wanted.size
                       and screen.rgb.translate(top) == coarse, monitor, head)


class Puppet:
    """Keywords in capitals go into its environment after SCANLIGHT_; the rest to vm.start()."""

    def __init__(self, vm, command="puppet", wait=True, **options):
        env = {f"SCANLIGHT_{key}": options.pop(key) for key in list(options) if key.isupper()}
        self.vm, self.lines = vm, 0
        self.job = vm.start(command, env={"SCANLIGHT_LAYOUT": "console", **env}, **options)
        self.random = random.Random(1)
        if wait:
            self.ready()

    def ready(self):
        self.job.wait_for("^ready$")
        self.resize()

    def resize(self):
        """Starts a new sketch of the canvas's size."""
        info = self.describe()
        self.sketch = Sketch(info["width"], info["height"])
        return self.sketch.width, self.sketch.height

    def do(self, *commands, check=True):
        """Runs commands, and returns what was printed meanwhile."""
        start = len(self.job.output)
        self.lines += 1
        self.job.send(";".join(commands))
        end = self.job.wait_for("^done$", self.lines).start()
        printed = self.job.output[start:end]
        assert not (check and "error" in printed), printed
        return printed

    def describe(self):
        line = re.search("^name=.*", self.do("describe"), re.MULTILINE)[0]
        pairs = (word.split("=") for word in line.split())
        return {key: int(text) if text.isdigit() else text for key, text in pairs}

    def fill(self, *rects):
        """Draws one frame of (x, y, width, height, color) over the last."""
        self.sketch.rects += rects
        self.do(*("fill " + " ".join(map(str, rect)) for rect in rects), "present")

    def draw(self, colors=PURE, count=5):
        """Draws one frame of random rectangles, clear of the animation in the corner."""
        rects = []
        for _ in range(count):
            x = self.random.randrange(4, self.sketch.width - 1)
            y = self.random.randrange(0, self.sketch.height - 1)
            rects.append((x, y, self.random.randint(1, (self.sketch.width - x + 1) // 2),
                          self.random.randint(1, (self.sketch.height - y + 1) // 2),
                          self.random.choice(colors)))
        self.fill(*rects)
        return self

    def shows(self, **options):
        shows(self.vm, self.sketch, **options)
        return self

    def hears(self, event, count=1, output=0):
        self.job.wait_for(f"^{event} {output}$", count)

    def quit(self):
        self.job.send("quit")
        assert self.job.wait() == 0, self.job


def console_picture(vm):
    """Writes on the first console, with no cursor to blink, and returns what the monitor shows."""
    vm.run(r"printf '\033[?25l\033[2J\033[H\033[41m the console \033[0m' >/dev/tty1")

    def has_the_words(screen):
        red, green, blue = screen.pixel(1, 1)
        return red > 128 and green == blue == 0 and screen.pixel(1, 40) == (0, 0, 0)

    first = vm.wait_for_screen(has_the_words)
    return vm.wait_for_screen(has_the_words) if first != vm.screenshot() else first
