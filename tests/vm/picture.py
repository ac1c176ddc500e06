"""What a monitor shows, as 8-bit RGB."""

import re
import struct
import zlib
from dataclasses import dataclass, field
from pathlib import Path


@dataclass(frozen=True)
class Picture:
    width: int
    height: int
    rgb: bytes = field(repr=False)

    @classmethod
    def load(cls, path):
        """Reads a binary PPM file."""
        data = Path(path).read_bytes()
        header = re.match(rb"P6\s+(\d+)\s+(\d+)\s+255\s", data)
        return cls(int(header[1]), int(header[2]), data[header.end():])

    @property
    def size(self):
        return self.width, self.height

    def row(self, y):
        return self.rgb[3 * self.width * y:3 * self.width * (y + 1)]

    def pixel(self, x, y):
        start = 3 * (y * self.width + x)
        return tuple(self.rgb[start:start + 3])

    def crop(self, x, y, width, height):
        rows = (self.row(row)[3 * x:3 * (x + width)] for row in range(y, y + height))
        return Picture(width, height, b"".join(rows))

    def colors(self):
        return set(zip(self.rgb[0::3], self.rgb[1::3], self.rgb[2::3]))

    def difference(self, other):
        """The box (x, y, width, height) around the pixels that differ, or None."""
        if self.size != other.size:
            return 0, 0, max(self.width, other.width), max(self.height, other.height)
        rows, bits = [], 0
        for y in range(self.height):
            if self.row(y) != other.row(y):
                rows.append(y)
                bits |= (int.from_bytes(self.row(y), "little")
                         ^ int.from_bytes(other.row(y), "little"))
        if not rows:
            return None
        left, right = ((bits & -bits).bit_length() - 1) // 24, (bits.bit_length() - 1) // 24
        return left, rows[0], right - left + 1, rows[-1] - rows[0] + 1

    def save_png(self, path):
        def chunk(body):
            return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

        rows = b"".join(b"\0" + self.row(y) for y in range(self.height))
        Path(path).write_bytes(
            b"\x89PNG\r\n\x1a\n"
            + chunk(b"IHDR" + struct.pack(">IIBBBBB", self.width, self.height, 8, 2, 0, 0, 0))
            + chunk(b"IDAT" + zlib.compress(rows, 1)) + chunk(b"IEND"))
