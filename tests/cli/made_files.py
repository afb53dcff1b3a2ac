"""Small files in each variant of the formats. They are test cases, and seeds for the fuzzers."""

import random
import struct
import zlib


def bmp(width, height, depth, pixels, palette=b"", compression=0, masks=(), header_size=40):
    if header_size == 12:
        header = struct.pack("<IHHHH", 12, width, height, 1, depth)
    else:
        header = struct.pack(f"<IiiHHI12xI4x{len(masks)}I", header_size, width, height, 1, depth,
                             compression, len(palette) // 4, *masks).ljust(header_size, b"\0")
    offset = 14 + len(header) + len(palette)
    return struct.pack("<2sI4xI", b"BM", offset + len(pixels), offset) + header + palette + pixels


def png(width, height, depth, color_type, rows, chunks=(), interlace=0, last_chunks=()):
    header = struct.pack(">IIBBBBB", width, height, depth, color_type, 0, 0, interlace)
    data = zlib.compress(b"".join(b"\0" + bytes(row) for row in rows))
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))
        for kind, body in [(b"IHDR", header), *chunks, (b"IDAT", data), *last_chunks,
                           (b"IEND", b"")])


def profile(space, size=400):
    """An ICC profile with a valid header, no tags, and noise to fill it up."""
    header = struct.pack(">I4xI4s4s4s12x4s28x3I", size, 0x02100000, b"mntr", space, b"XYZ ",
                         b"acsp", 0xF6D6, 0x10000, 0xD32D).ljust(132, b"\0")
    return header + random.Random(size).randbytes(size - len(header))


R, G, B, W = [255, 0, 0], [0, 255, 0], [0, 0, 255], [255, 255, 255]
PALETTE = bytes([0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0, 0])
ARGB = (0xFF0000, 0xFF00, 0xFF, 0xFF000000)

# Each is a file and its pixels.
BMP_FILES = [
    (bmp(3, 2, 1, b"\xa0\0\0\0\x40\0\0\0", PALETTE[:8]), [[R, G, R], [G, R, G]]),
    (bmp(3, 1, 2, b"\x18\0\0\0", PALETTE), [[R, G, B]]),
    (bmp(3, -2, 4, b"\x01\x20\0\0\x22\x10", PALETTE), [[R, G, B], [B, B, G]]),
    (bmp(2, 1, 8, b"\1\0\0\0", bytes([7, 7, 7, 9, 9, 9]), header_size=12), [[9, 7]]),
    (bmp(4, 2, 8, bytes([0, 3, 1, 2, 1, 0, 1, 2, 0, 0, 0, 2, 2, 0, 9, 1, 0, 1]), PALETTE, 1),
     [[R, R, G, G], [G, B, G, B]]),
    (bmp(5, 2, 4, bytes([0, 5, 0x12, 0x01, 0x20, 0, 0, 0, 3, 0x21, 0, 1]), PALETTE, 2),
     [[B, G, B, R, R], [G, B, R, G, B]]),
    (bmp(2, 1, 16, struct.pack("<2H", 0x7C00, 0x0210)), [[R, [0, 132, 132]]]),
    (bmp(2, 1, 16, struct.pack("<2H", 0x07E0, 31), b"", 3, (0xF800, 0x07E0, 31)), [[G, B]]),
    (bmp(1, 2, 24, bytes([1, 2, 3, 0, 4, 5, 6, 0]), header_size=124), [[[6, 5, 4]], [[3, 2, 1]]]),
    (bmp(1, 1, 32, bytes([1, 2, 3, 4])), [[[3, 2, 1]]]),
    (bmp(2, 1, 32, bytes([0, 0, 255, 128, 1, 2, 3, 0]), b"", 3, ARGB, 108), [[[255, 127, 127], W]]),
    (bmp(1, 1, 32, bytes([1, 2, 3, 0]), b"", 3, ARGB, 108), [[[3, 2, 1]]]),
]

PNG_FILES = [
    (png(3, 1, 2, 0, [[0b00011100]]), [[0, 85, 255]]),
    (png(2, 1, 16, 0, [[0, 129, 0x80, 0x80]], [(b"gAMA", struct.pack(">I", 100000))]), [[1, 128]]),
    (png(2, 1, 8, 4, [[0, 128, 9, 255]]), [[127, 9]]),
    (png(2, 1, 8, 6, [[255, 0, 0, 128, 1, 2, 3, 0]]), [[[255, 127, 127], W]]),
    (png(2, 1, 8, 3, [[0, 1]], [(b"PLTE", bytes(R + G)), (b"tRNS", b"\0")]), [[W, G]]),
    (png(2, 1, 8, 3, [[1, 0]], [(b"PLTE", bytes([7, 7, 7, 9, 9, 9]))]), [[9, 7]]),
    (png(2, 2, 8, 2, [R, G, B + W], interlace=1), [[R, G], [B, W]]),
    (png(2, 1, 8, 0, [[1, 2]], [
        (b"iCCP", b"a\0\0" + zlib.compress(profile(b"GRAY", 132))),
        (b"pHYs", b"\0\0\1\1" * 2 + b"\1"),
        (b"eXIf", b"II*\0" + struct.pack("<IH" + "HHII" * 2 + "3I", 8, 2, 0x0112, 3, 1, 6,
                                         0x011A, 5, 1, 38, 0, 72, 1)),
        (b"iTXt", b"Comment\0\0\0\0\0text")]), [[1], [2]]),
]

PNM_FILES = [
    (b"P1\n# bits\n3 2\n101\n0 1 0", [[0, 255, 0], [255, 0, 255]]),
    (b"P4 9 1\n\x7f\x00", [[255] + [0] * 7 + [255]]),
    (b"P2 # grey\n3#wide\n 1\n15\n0 7 # and\n 15", [[0, 119, 255]]),
    (b"\xef\xbb\xbfP3\r\n1 1\r\n1000\r\n0 500 1000\r\n", [[[0, 128, 255]]]),
    (b"P5\n2 1\n255\n\n ", [[10, 32]]),
    (b"P5\r2 1\r255\r\n#", [[10, 35]]),
    (b"P5\r\n2 1\r\n255\r\n\n#", [[10, 35]]),
    (b"P5 2 1 65535 \x80\x80\xff\xff", [[128, 255]]),
    (b"P6\t1\t1\t3\t\0\1\3 and more", [[[0, 85, 255]]]),
]
