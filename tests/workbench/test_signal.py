"""signal, against SciPy, NumPy and the sums of cosines."""

import numpy as np
from scipy import fft

from support import ToolTest, main, read, write


def by_dft(signal, kept):
    """Keeps the mean, and then the real and the imaginary part of each bin in turn."""
    parts = np.fft.rfft(signal).view(float)
    parts[kept + 1:] = 0
    return np.fft.irfft(parts.view(complex), len(signal))


def by_dct(signal, kept, kind):
    return fft.idct(fft.dct(signal, kind)[:kept], kind, len(signal))


def continued(signal, kind):
    """The sum of the transform's waves that meets the signal, from -N to 2N - 1."""
    size = len(signal)
    n, k = np.mgrid[-size:2 * size, :size]
    waves = {1: np.cos(np.pi * n * k / (size - 1)),
             2: np.cos(np.pi * (n + 0.5) * k / size),
             3: np.cos(np.pi * n * (k + 0.5) / size),
             4: np.cos(np.pi * (n + 0.5) * (k + 0.5) / size),
             "dft": np.exp(2j * np.pi * n * k / size)}[kind]
    return (waves @ np.linalg.solve(waves[size:2 * size], signal)).real


def noise(size):
    return np.random.default_rng(size).integers(-50, 200, size).astype(float)


class Signal(ToolTest):
    def lines(self, signal, *options):
        text = "\n".join(map(str, signal)).encode()
        return self.tool("signal", "-", "--digits", 15, *options, stdin=text).decode().splitlines()

    def test_rebuilt_by_each_transform(self):
        for size, counts in (2, [1, 2]), (7, range(1, 8)), (8, range(1, 9)), (1009, [100, 333]):
            signal = noise(size)
            for kept in counts:
                with self.subTest(size=size, kept=kept):
                    lines = self.lines(signal, "--keep", kept)
                    rebuilt = np.array([*(by_dct(signal, kept, kind) for kind in (1, 2, 3, 4)),
                                        by_dft(signal, kept)])
                    self.same(np.loadtxt(lines).T, [range(size), signal, *rebuilt], within=1e-9)
                    self.same(lines[-1].split()[3:], np.sqrt(np.mean((rebuilt - signal) ** 2, 1)),
                              within=1e-9)

    def test_all_the_coefficients_leave_no_error(self):
        self.assertEqual(self.lines(noise(30), "--keep", 30)[-1].split(),
                         "# RMS error 0 0 0 0 0".split())

    def test_the_extensions_are_what_the_waves_add_up_to(self):
        for size in 2, 3, 8:
            signal = noise(size)
            table = np.loadtxt(self.lines(signal, "--keep", 1, "--extension"))
            self.same(table.T, [range(-size, 2 * size),
                                *(continued(signal, kind) for kind in (1, 2, 3, 4, "dft"))],
                      within=1e-9)

    def test_the_plot_follows_the_rebuilt_signal_and_its_extension(self):
        signal = np.arange(12.0) + 3
        self.lines(signal, "--keep", 3, "--plot", "out.png")
        pixels = read("out.png").astype(int)
        orange = pixels[..., 0] - pixels[..., 2] > 100
        for kind, panel in zip((1, 2, 3, 4, "dft"), np.array_split(orange[6:-6, -912:-12], 5)):
            rebuilt = by_dft(signal, 3) if kind == "dft" else by_dct(signal, 3, kind)
            heights = [-np.flatnonzero(column).mean() for column in panel.T[12::25]]
            self.assertGreater(np.corrcoef(heights, continued(rebuilt, kind))[0, 1], 0.999)

    def test_any_signal_can_be_plotted(self):
        for signal in [0, 0], [1e300, -1e300, 5], [5e-324, 0], noise(5000):
            self.lines(signal, "--keep", 2, "--plot", "out.png")
            self.assertTrue((read("out.png") == (226, 110, 20)).all(2).any())

    def test_faults_name_their_cause(self):
        for text, kept, status, phrase in [
                (b"1 2 3", 4, 2, "1 to 3"), (b"1 2 3", 0, 2, "has 3 numbers"),
                (b"1 2\n3 4", 1, 1, "one row or one column"), (b"7", 1, 1, "needs 2"),
                (b"1\n2\nx\n4", 1, 1, "line 3"), (b"1e308 1e308", 1, 1, "overflows")]:
            write("in.txt", text)
            self.refuses(f"signal in.txt --keep {kept} --plot o.png", phrase, status=status)
        write("numbers.png", b"1 2 3")
        self.refuses("signal numbers.png --keep 1 --plot numbers.png", "numbers.png", status=2)


if __name__ == "__main__":
    main()
