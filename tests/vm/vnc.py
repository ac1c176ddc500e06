"""Just enough of a VNC viewer to resize its window, which QEMU passes on as another monitor."""

import socket
import struct

EXTENDED_DESKTOP_SIZE = -308


def resize_monitor(path, width, height):
    """Returns the connection, which must stay open until the guest has noticed."""
    link = socket.socket(socket.AF_UNIX)
    link.settimeout(120)
    link.connect(str(path))
    stream = link.makefile("rb")
    link.sendall(stream.read(12))  # Its version is ours.
    assert stream.read(2) == b"\1\1"  # No password.
    link.sendall(b"\1")
    assert stream.read(4) == bytes(4)
    link.sendall(b"\1")
    stream.read(struct.unpack(">20xI", stream.read(24))[0])  # The desktop's name.
    link.sendall(struct.pack(">BxHi", 2, 1, EXTENDED_DESKTOP_SIZE))
    link.sendall(struct.pack(">BxHHBxIHHHHI", 251, width, height, 1, 0, 0, 0, width, height, 0))
    return link
