"""Checks a shared library as a binding sees it: through_ctypes.py LIBRARY INCLUDE_FOLDER JPEG PPM.

JPEG is what libjpeg-turbo makes of the consumer's picture, and PPM what it decodes that to.
"""

import ctypes
import re
import subprocess
import sys
from ctypes import byref, c_int, c_size_t, c_ssize_t, c_uint8, c_uint32, c_void_p
from pathlib import Path

WIDTH, HEIGHT = 320, 240
# Structs may gain fields at their end, and zero is every field's default.
LATER_FIELDS = ("later_fields", c_uint8 * 1024)
CPP_INTERFACE = re.compile(r"fxdct::((Dct|Dct2d|Mdct)Plan<|MdctStream<|\w+_table\(|available_isas)")


def struct(**fields):
    return type("Struct", (ctypes.Structure,), {"_fields_": [*fields.items(), LATER_FIELDS]})


def output(*command, **options):
    return subprocess.check_output(command, text=True, **options)


def declared_names(include):
    """The calls and tables of the C interface, as the compiler sees them."""
    code = output("cc", "-E", "-P", "-DFXDCT_SHARED", f"-I{include}", include / "fxdct/fxdct.h")
    return {name for name in re.findall(r"\b(fxdct_\w+) ?(?:\((?!\*)|\[)", code)
            if "detail" not in name}


def check_exports(path, include):
    listing = output("nm", "--dynamic", "--defined-only", "--demangle", path)
    exported = {line.split(maxsplit=2)[2] for line in listing.splitlines()}
    declared = declared_names(include)
    assert {"fxdct_encode", "fxdct_scaled_size", "fxdct_zigzag_order"} <= declared
    assert not declared - exported, f"these are no symbols: {declared - exported}"
    private = {name for name in exported - declared if not CPP_INTERFACE.match(name)}
    assert not private, f"these are exported, and are not public: {private}"


def encode(library):
    frame = b"".join(bytes([y, 0, 0]) * WIDTH for y in range(HEIGHT))
    options = struct(width=c_uint32, height=c_uint32, format=c_int, range=c_int, sampling=c_int,
                     quality=c_int)(width=WIDTH, height=HEIGHT, quality=85)
    pixels = struct(data=ctypes.c_char_p * 3, stride=c_ssize_t * 3)((frame,), (3 * WIDTH,))
    file = ctypes.create_string_buffer(library.fxdct_encoder_max_size(byref(options)))
    sink = struct(buffer=c_void_p, capacity=c_size_t)(ctypes.addressof(file), len(file))
    workspace = ctypes.create_string_buffer(library.fxdct_encoder_workspace_size(byref(options)))
    size = c_size_t()
    status = library.fxdct_encode(byref(options), byref(pixels), byref(sink), workspace,
                                  c_size_t(len(workspace)), byref(size))
    assert status == 0, library.fxdct_status_text(status)
    return file.raw[:size.value]


def decode(library, file):
    decoder = (c_void_p * 8192)()
    source = struct(data=ctypes.c_char_p, size=c_size_t)(file, len(file))
    info, options = struct(width=c_uint32, height=c_uint32)(), struct(format=c_int)()
    status = library.fxdct_decoder_read_header(decoder, byref(source), byref(info))
    assert (status, info.width, info.height) == (0, WIDTH, HEIGHT)
    frame = ctypes.create_string_buffer(3 * WIDTH * HEIGHT)
    target = struct(pixels=c_void_p, stride=c_ssize_t, width=c_uint32, height=c_uint32)(
        ctypes.addressof(frame), 3 * WIDTH, WIDTH, HEIGHT)
    size = library.fxdct_decoder_workspace_size(decoder, byref(options))
    status = library.fxdct_decoder_decode(decoder, byref(options), byref(target),
                                          ctypes.create_string_buffer(size), c_size_t(size))
    assert status == 0, library.fxdct_status_text(status)
    return frame.raw


def main():
    path, include, jpeg, ppm = map(Path, sys.argv[1:])
    check_exports(path, include)
    library = ctypes.CDLL(str(path))
    library.fxdct_status_text.restype = ctypes.c_char_p
    library.fxdct_encoder_max_size.restype = c_size_t
    library.fxdct_encoder_workspace_size.restype = c_size_t
    library.fxdct_decoder_workspace_size.restype = c_size_t
    assert encode(library) == jpeg.read_bytes(), "the file differs from libjpeg-turbo's"
    pixels = ppm.read_bytes()[-3 * WIDTH * HEIGHT:]
    assert decode(library, jpeg.read_bytes()) == pixels, "the pixels differ from libjpeg-turbo's"


if __name__ == "__main__":
    main()
