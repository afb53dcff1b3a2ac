"""audio, with SciPy reading and writing the files."""

import ctypes.util
import os
import re
import struct
import unittest
import warnings

import numpy as np
from scipy.io import wavfile

from support import SHARED, ToolTest, content, figure, main, needs_shared_data, write

RATE = 22050


def tones(length, channels=1):
    time = np.arange(length)[:, None] / RATE
    pitches = 220 * (1 + np.arange(channels))
    noise = np.random.default_rng(1).normal(0, 0.01, (length, channels))
    return 0.4 * np.sin(2 * np.pi * pitches * time) + 0.1 * np.sin(9000 * time) + noise


def read_wav(name):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        rate, samples = wavfile.read(name)
    return rate, samples


def read_with_libsndfile(path):
    """The length, rate and channels, and the samples."""
    library = ctypes.CDLL(ctypes.util.find_library("sndfile"))
    library.sf_open.restype = ctypes.c_void_p
    info = ctypes.create_string_buffer(32)
    file = ctypes.c_void_p(library.sf_open(os.fsencode(path), 0x10, info))
    length, rate, channels = struct.unpack_from("qii", info)
    samples = np.zeros((length, channels))
    library.sf_readf_double(file, ctypes.c_void_p(samples.ctypes.data), ctypes.c_int64(length))
    library.sf_close(file)
    return (length, rate, channels), samples


def write_with_libsndfile(name, samples, kind):
    library = ctypes.CDLL(ctypes.util.find_library("sndfile"))
    library.sf_open.restype = ctypes.c_void_p
    info = ctypes.create_string_buffer(struct.pack("qiii", 0, RATE, 1, kind), 32)
    file = ctypes.c_void_p(library.sf_open(name.encode(), 0x20, info))
    library.sf_writef_double(file, ctypes.c_void_p(samples.ctypes.data),
                             ctypes.c_int64(len(samples)))
    library.sf_close(file)
    return name


def wav_of_words(words, extensible=False, order="<"):
    """Stereo, with 24 bits in each 4 bytes."""
    fields = struct.pack(order + "HHIIHH", 0xFFFE if extensible else 1, 2, RATE, 8 * RATE, 8,
                         32 if extensible else 24)
    if extensible:
        fields += struct.pack("<HHI", 22, 24, 3) + bytes.fromhex("0100000000001000800000aa00389b71")

    def chunk(name, body):
        return name + struct.pack(order + "I", len(body)) + body

    data = chunk(b"data", (words & 0xFFFFFFFF).astype(order + "u4").tobytes())
    return chunk(b"RIFF" if order == "<" else b"RIFX", b"WAVE" + chunk(b"fmt ", fields) + data)


def snr(original, result):
    zero = 128 if original.dtype == np.uint8 else 0
    original = original.astype(float)
    return 10 * np.log10(np.sum((original - zero) ** 2) / np.sum((original - result) ** 2))


def short_frames(output):
    return int(re.search(rb"short blocks: (\d+)", output)[1])


class Audio(ToolTest):
    def setUp(self):
        super().setUp()
        if b"unavailable" in self.attempt("audio").stderr:
            raise unittest.SkipTest("the tool was built without libsndfile")

    def code(self, samples, *options):
        wavfile.write("in.wav", RATE, samples)
        output = self.tool("audio", "in.wav", "out.wav", *options)
        rate, result = read_wav("out.wav")
        original = read_wav("in.wav")[1]
        self.assertEqual((rate, result.shape, result.dtype), (RATE, original.shape, original.dtype))
        return output, original, result

    def test_shape_and_snr(self):
        for samples in [(tones(5000) * 127 + 128).astype(np.uint8), tones(4096).astype(np.float32),
                        (tones(1025, 2) * 2 ** 15).astype(np.int16), tones(3000, 2),
                        (tones(700, 6) * 2 ** 31).astype(np.int32)]:
            output, original, result = self.code(samples, "--quality", 40)
            self.assertAlmostEqual(figure(output, "SNR"), snr(original, result), delta=0.006)
            self.assertGreater(snr(original, result), 0.6 * 40 - 1)

    def test_quality_buys_snr_with_bits(self):
        outputs = [self.code(tones(20000), "--quality", q)[0] for q in (1, 30, 60, 100)]
        for label in "SNR", "Entropy (estimate)":
            values = [figure(output, label) for output in outputs]
            self.assertTrue(np.all(np.diff(values) > 0), values)

    def test_entropy_of_gaussian_noise(self):
        noise = np.random.default_rng(2).normal(0, 0.1, (RATE * 4, 2))
        output = self.code(noise, "--quality", 50)[0]
        # A fine uniform quantiser needs a quarter of a bit more than the rate-distortion bound.
        bits = 30 / (20 * np.log10(2)) + np.log2(np.pi * np.e / 6) / 2
        self.assertAlmostEqual(figure(output, "SNR"), 30, delta=0.2)
        self.same(figure(output, "Entropy (estimate)") / (2 * RATE * bits / 1000), 1, within=0.03)

    def test_any_even_block(self):
        samples = tones(9000)
        samples[:4000] *= 0.01
        for block in 4, 6, 34, 100, 256, 32768:
            _, original, result = self.code(samples, "--block", block, "--quality", 100)
            self.assertGreater(snr(original, result), 58)
        for block in 0, 101, 40000:
            self.refuses(f"audio in.wav o.wav --block {block}", "4 to 32768", status=2)

    def test_short_blocks_keep_noise_near_an_attack(self):
        self.assertLessEqual(short_frames(self.code(tones(30000))[0]), 2)
        for start in range(8192, 9216, 150):
            samples = tones(12000) * 1e-3
            samples[start:start + 400, 0] += np.random.default_rng(start).uniform(-0.8, 0.8, 400)
            output, original, result = self.code(samples, "--quality", 20)
            self.assertGreater(short_frames(output), 0)
            self.assertLess(np.abs(result - original)[:start - 256].max(), 1e-3, start)

    def test_silence_and_very_short_sounds(self):
        for length in 0, 1, 3000:
            output, _, result = self.code(np.zeros(length, np.int16))
            self.assertFalse(result.any())
            self.assertIn(b"SNR: inf dB\nEntropy (estimate): 0.0 kbit/s\n", output)

    def test_full_scale_clips_and_never_wraps(self):
        square = np.where(np.arange(8000) % 100 < 50, 32767, -32768).astype(np.int16)
        _, original, result = self.code(square, "--quality", 40)
        self.same(np.sign(result), np.sign(original))

    def test_pipes_and_bad_files(self):
        self.code((tones(3000) * 2 ** 15).astype(np.int16))
        file = content("in.wav")
        self.assertEqual(self.tool("audio", "-", "-", stdin=file), content("out.wav"))
        self.tool("audio", write("cut.wav", file[:4000]), "out.wav", status=3)
        self.refuses("audio in.wav in.wav", "in.wav: cannot write", ulimit="-f 2")
        self.refuses(["audio", write("text.wav", b"no sound here"), "o.wav"], "text.wav: ")
        wavfile.write("nan.wav", RATE, np.array([0, np.nan], np.float32))
        self.refuses("audio nan.wav o.wav", "nan.wav: ", "not a number")

    def test_24_bits_in_4_bytes(self):
        for level in 1, 0.001:
            samples = np.round(tones(3000, 2) * level * 2 ** 23).astype(np.int64)
            unsigned = samples & 0xFFFFFF
            files = [wav_of_words(samples), wav_of_words(samples, order=">"),
                     wav_of_words(unsigned), wav_of_words(unsigned | 0x5A << 24),
                     wav_of_words(samples << 8, True), wav_of_words(unsigned, True)]
            # With a plain header, only loud samples show that they lie in the top bytes.
            for file in files + [wav_of_words(samples << 8)] * (level == 1):
                self.tool("audio", write("in.wav", file), "out.wav", "--quality", 100)
                self.assertGreater(snr(samples * 256, read_wav("out.wav")[1]), 55)

    def test_cut_files_of_every_kind(self):
        kinds = {"wav": 0x010002, "rifx": 0x20010002, "aiff": 0x020002, "aifc": 0x020006,
                 "au": 0x030002, "w64": 0x0B0002, "rf64": 0x220002, "caf": 0x180002,
                 "flac": 0x170002, "ogg": 0x200060}
        for name, kind in kinds.items():
            with self.subTest(name):
                file = content(write_with_libsndfile(name, tones(60000), kind))
                self.assertEqual(self.remarks("audio", name, "out.wav"), "")
                for length in len(file) * 2 // 3, len(file) - 2:
                    self.assertRegex(self.remarks("audio", "-", "out.wav", stdin=file[:length],
                                                  status=3), "warning: .*truncated")
                    self.assertTrue(10000 < len(read_wav("out.wav")[1]) < 60000)

    def test_sizes_that_the_writer_left_unknown(self):
        file = content(write_with_libsndfile("in.wav", tones(3000), 0x010002))
        for whole, data in (0x7FFFFFFF, 0x7FFFFFFF), (0xFFFFFFFF, 0xFFFFFFFF), (0, 0), (36, 0):
            header = b"RIFF" + struct.pack("<I", whole) + file[8:40] + struct.pack("<I", data)
            self.tool("audio", "-", "out.wav", stdin=header + file[44:])
            self.assertEqual(len(read_wav("out.wav")[1]), 3000)

    def test_other_formats_are_not_replaced(self):
        for name in "a.aiff", "b.aiff":
            write_with_libsndfile(name, tones(100), 0x020002)
        self.refuses("audio a.aiff b.aiff", "b.aiff: will not replace this AIFF file")
        self.assertIn("says FLAC", self.remarks("audio", "a.aiff", "new.flac"))

    @needs_shared_data
    def test_outside_files(self):
        for path in sorted((SHARED / "wav").glob("*.wav")):
            with self.subTest(path.name):
                output = self.tool("audio", path, "out.wav", "--quality", 100)
                self.assertGreater(figure(output, "SNR"), 50)
                shape, original = read_with_libsndfile(path)
                if "24bit-4byte" in path.name:
                    # libsndfile misreads these.
                    words = np.frombuffer(content(path).split(b"data")[1][4:], "<i4")
                    original = (words << 8).reshape(-1, 2) / 2 ** 31
                new_shape, result = read_with_libsndfile("out.wav")
                self.assertEqual(new_shape, shape)
                self.same(result, original, within=np.abs(original).max() / 100)


if __name__ == "__main__":
    main()
