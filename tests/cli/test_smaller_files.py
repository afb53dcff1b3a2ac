"""--compact and --max-bytes, judged by libjpeg-turbo."""

import re

from support import (SHARED, ToolTest, cjpeg, content, djpeg, main, needs_shared_data, picture, pnm,
                     psnr, read, write)

PICTURE = picture(320, 240)


class SmallerFiles(ToolTest):
    def encoded(self, pixels, *options):
        return self.tool("encode", "-", "-", *options, stdin=pnm(pixels))

    def test_compact_is_a_smaller_baseline_file_of_about_the_same_error(self):
        file, peer = self.encoded(PICTURE, "--compact"), cjpeg(PICTURE)
        self.assertIn(b"\xff\xc0\x00\x11\x08", file)
        self.assertLess(len(file), 0.9 * len(peer))
        self.assertGreater(psnr(djpeg(file), PICTURE), psnr(djpeg(peer), PICTURE) - 0.5)
        smallest = self.encoded(PICTURE, "--compact", "--optimize", "--progressive")
        self.assertLess(len(smallest), len(file))
        self.assertGreater(psnr(djpeg(smallest), PICTURE), psnr(djpeg(file), PICTURE) - 0.5)

    def test_a_budget_is_filled_and_the_quality_is_reported(self):
        budget = len(cjpeg(PICTURE, "-quality", 40))
        for name in write("in.ppm", pnm(PICTURE)), write("in.png", PICTURE):
            remarks = self.remarks("encode", name, "out.jpg", "--max-bytes", budget)
            used = int(re.search(r"out.jpg: quality (\d+)", remarks)[1])
            self.assertAlmostEqual(used, 40, delta=3)
            self.assertTrue(0.97 * budget <= len(content("out.jpg")) <= budget)
            self.assertEqual(djpeg(content("out.jpg")).shape, PICTURE.shape)

    def test_a_budget_never_raises_the_quality(self):
        self.assertEqual(self.encoded(PICTURE, "--max-bytes", 10 ** 9, "-q", 60),
                         cjpeg(PICTURE, "-quality", 60))

    def test_each_frame_has_the_budget(self):
        stream = self.tool("encode", "-", "-", "--frames", "--max-bytes", 5000,
                           stdin=pnm(PICTURE) + pnm(PICTURE[::-1]))
        frames = re.findall(rb"\xff\xd8.*?\xff\xd9", stream, re.S)
        self.assertEqual([4850 <= len(frame) <= 5000 for frame in frames], [True, True])

    def test_refusals(self):
        write("in.ppm", pnm(PICTURE))
        smallest = len(cjpeg(0 * PICTURE + 128))
        self.refuses(f"encode in.ppm out.jpg --max-bytes {smallest - 1}", f"least {smallest} bytes")
        self.assertEqual(len(self.encoded(PICTURE, "--max-bytes", smallest)), smallest)
        self.refuses("encode in.ppm out.jpg --max-bytes 0", "--max-bytes", status=2)
        for option in "--compact", "--max-bytes 9000":
            self.refuses(f"encode in.ppm out.jpg --depth 12 {option}", "12-bit", status=2)

    @needs_shared_data
    def test_photographs_are_smaller_at_the_same_quality_in_every_sampling(self):
        pixels = read(SHARED / "photos" / "kodak23.png")[..., :3]
        for sampling, factors in ("420", "2x2"), ("422", "2x1"), ("440", "1x2"), ("444", "1x1"):
            file = self.encoded(pixels, "--compact", "--sampling", sampling)
            peer = cjpeg(pixels, "-sample", factors)
            self.assertLess(len(file), 0.9 * len(peer))
            self.assertGreater(psnr(djpeg(file), pixels), psnr(djpeg(peer), pixels) - 0.5)

    @needs_shared_data
    def test_photographs_fill_their_budgets(self):
        for name in "kodak13.png", "kodak23.png", "qvga.ppm":
            pixels = read(SHARED / "photos" / name)[..., :3]
            for divisor in 90, 30, 12:
                budget = pixels.size // divisor
                for options in [], ["--compact"], ["--compact", "--optimize", "--progressive"]:
                    file = self.encoded(pixels, "-q", 100, "--max-bytes", budget, *options)
                    self.assertTrue(0.97 * budget <= len(file) <= budget, (name, budget, options))


if __name__ == "__main__":
    main()
