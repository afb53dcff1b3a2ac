"""The page gives the tool's results, and can be used."""

import base64
import re

import numpy as np
from PIL import Image
from selenium.webdriver import ActionChains
from selenium.webdriver.common.keys import Keys

from browser import PAGE, Page
from support import (ToolTest, cjpeg, content, djpeg, figure, main, picture, psnr, read,
                     with_orientation, write)


def numbers(text):
    return [float(number) for number in re.findall(r"\d+(?:\.\d+)?", text)]


class Workbench(ToolTest):
    @classmethod
    def setUpClass(cls):
        cls.page = Page()
        cls.addClassCleanup(cls.page.driver.quit)

    def setUp(self):
        super().setUp()
        self.page.start()

    def tearDown(self):
        self.assertEqual(self.page.driver.get_log("browser"), [])

    def expect_cut(self, name, block, cutoff, *options):
        output = self.tool("cut", name, "tool.ppm", "--block", block, "--cutoff", cutoff, *options)
        saved = self.page.save(f"{name.split('.')[0]}-F{block}-D{cutoff}.png")
        self.same(read(saved)[..., :3], read("tool.ppm"))
        self.assertEqual(numbers(self.page["psnr"].text), [figure(output, "PSNR")])
        self.assertEqual(numbers(self.page["cost"].text), [figure(output, "Coefficients kept")])

    def view(self, name):
        address = self.page.script("return arguments[0].toDataURL()", self.page[name])
        return read(base64.b64decode(address.split(",")[1]))

    def test_the_file_stands_alone_and_starts_with_the_test_picture(self):
        self.assertNotRegex(PAGE.read_text(), r'(src|href)="(?!data:)')
        self.tool("sample", "test-picture.png")
        self.expect_cut("test-picture.png", 8, 2)

    def test_cut_equals_the_tool(self):
        page = self.page
        page.open(write("grey.bmp", picture(203, 131, 1)))
        self.assertEqual(page["size"].text, "203 \u00d7 131, grey")
        page["block-slider"].send_keys(Keys.RIGHT, Keys.RIGHT)
        page["cutoff-slider"].send_keys(Keys.RIGHT * 5)
        page.settle()
        self.expect_cut("grey.bmp", 10, 7)
        page.open(write("colour.png", picture(131, 203)))
        page.choose("Fill")
        page.type("block", 50)
        self.expect_cut("colour.png", 50, 7, "--edges", "fill")
        page.choose("None")
        page.type("cutoff", 6)
        self.expect_cut("colour.png", 50, 6, "--edges", "none")
        page.type("cutoff", 98)
        page.choose("Pad")
        self.assertEqual(page["psnr"].text, "\u221e dB")

    def test_a_jpeg_file_is_turned_upright(self):
        self.page.open(write("turned.jpg", with_orientation(cjpeg(picture(90, 50)), 6)))
        self.expect_cut("turned.jpg", 8, 2)

    def test_jpeg_equals_the_tool(self):
        page = self.page
        page.open(write("in.png", picture(203, 131)))
        page.choose("JPEG")
        for quality, sampling, method in [(9, "4:2:0", "Loeffler"), (30, "4:2:2", "AAN"),
                                          (60, "4:4:0", "AAN"), (100, "4:4:4", "Loeffler"),
                                          (50, "Grey", "Loeffler")]:
            page.type("quality", quality)
            page.choose(sampling)
            page.choose(method)
            self.tool("encode", "in.png", "tool.jpg", "--quality", quality, "--dct", method,
                      "--sampling", sampling.replace(":", "").replace("Grey", "gray"))
            self.tool("decode", "tool.jpg", "tool.ppm", "--dct", method)
            self.assertEqual(content(page.save(f"in-q{quality}.jpg")), content("tool.jpg"))
            self.assertIn(f"{len(content('tool.jpg')):,} bytes", page["cost"].text)
            self.assertEqual(numbers(page["psnr"].text),
                             [figure(self.tool("compare", "in.png", "tool.ppm"), "PSNR")])
        self.assertEqual(page.table("luminance-steps")[0], [16, 11, 10, 16, 24, 40, 51, 61])
        self.assertFalse(page["colour-steps"].is_displayed())
        page.choose("4:4:4")
        self.assertEqual(page.table("blue-steps")[0], [17, 18, 24, 47, 99, 99, 99, 99])

    def expect_file(self, name, pixels):
        """The page's figures, steps and block are those that libjpeg finds in the saved file."""
        page, file = self.page, content(self.page.save(name))
        self.assertIn(f"{len(file):,} bytes", page["cost"].text)
        self.same(numbers(page["psnr"].text), [psnr(pixels, djpeg(file))], within=0.006)
        with Image.open(name) as image:
            for table, component in zip(("luminance", "blue", "red"), image.layer):
                self.same(np.ravel(page.table(f"{table}-steps")), image.quantization[component[3]])
        left, top = map(int, numbers(page["block-place"].text)[2:])
        self.same(page.table("reconstruction"),
                  djpeg(file, "-grayscale")[top:top + 8, left:left + 8])
        return len(file)

    def test_compact_and_a_byte_budget(self):
        page, pixels = self.page, picture(203, 131)
        page.open(write("in.png", pixels))
        page.choose("JPEG")
        page.type("quality", 80)
        standard = self.expect_file("in-q80.jpg", pixels)
        page.choose("Compact")
        self.assertLess(self.expect_file("in-q80-compact.jpg", pixels), standard)
        page.type("budget", 3000)
        self.assertIn(self.expect_file("in-q80-compact-3000B.jpg", pixels), range(2910, 3001))
        self.assertIn(numbers(page["cost-detail"].text)[1], range(1, 80))

        page.choose("Standard")
        page.type("budget", 100)
        self.assertFalse(page["save"].is_enabled())
        least = int(numbers(page["budget-problem"].text)[0])
        page.type("budget", least)
        self.assertEqual(page["budget-problem"].text, "")
        self.assertLessEqual(self.expect_file(f"in-q80-{least}B.jpg", pixels), least)
        page.type("budget", -5)
        self.assertIn("whole number", page["budget-problem"].text)
        page.type("budget", Keys.DELETE)
        self.assertIn(f"{standard:,} bytes", page["cost"].text)

    def test_a_clicked_block_equals_inspect(self):
        page = self.page
        page.open(write("in.bmp", picture(72, 40)))
        page.choose("JPEG")
        # The picture fills the width, so a ninth of that is one block.
        ActionChains(page.driver).move_to_element_with_offset(
            page["result"], page["result"].size["width"] // 9, 0).click().perform()
        page.wait(lambda: "at 40, 16" in page["block-place"].text)
        output = self.tool("inspect", "in.bmp", "--at", "40,16", "--quality", 25)
        parts = output.decode().split("\n\n")
        for name, part in ("pixels", 1), ("coefficients", 3), ("kept", 5), ("reconstruction", 7):
            self.same(page.table(name), np.loadtxt(parts[part].split("\n")[1:]), within=0.06)
        page.choose("Frequency cut")
        triangle = np.indices((8, 8)).sum(0) <= 2
        self.same(page.table("kept"), page.table("coefficients") * triangle)
        drawn = page.script("return [...Array(64).keys()].map(i => arguments[0].firstChild"
                            ".isPointInFill(new DOMPoint(i % 8 + 0.5, (i >> 3) + 0.5)))",
                            page["triangle"])
        self.same(drawn, triangle.ravel())

    def test_the_difference(self):
        page, pixels = self.page, picture(70, 45)
        page.open(write("in.png", pixels))
        page.choose("Difference")
        self.tool("cut", "in.png", "tool.ppm", "--block", 8, "--cutoff", 2)
        self.same(read(page.save("in-F8-D2-difference.png"))[..., :3],
                  np.clip(128 + 4 * (read("tool.ppm").astype(int) - pixels), 0, 255))
        page.choose("Result")
        self.expect_cut("in.png", 8, 2)

    def test_the_chart_and_the_spectra_equal_spectrum(self):
        self.page.open(write("in.bmp", picture(99, 64)))
        output = self.tool("spectrum", "in.bmp", "out.png", "--side-by-side", "both.png")
        self.same(numbers(self.page.chart()), numbers(output.decode()), within=2e-4)
        self.same(np.hstack([self.view("dft-spectrum"), self.view("dct-spectrum")])[..., 0],
                  read("both.png"), within=1)

    def test_the_basis(self):
        page = self.page
        page.type("basis-block", 5)
        page.choose("IV")
        self.tool("basis", "out.png", "--block", 5, "--type", 4)
        self.same(self.view("basis-tiles")[..., :3], read("out.png"), within=1)
        page.choose("1-D")
        k, n = np.mgrid[:5, :5]
        self.same(page.curves("#basis-curves .dots"),
                  (1 + np.cos(np.pi * (n + 0.5) * (k + 0.5) / 5)) / 2, within=1e-9)

    def test_a_signal_equals_the_tool(self):
        page, text = self.page, "3, -1.5, 4, 1, 5, 9, 2"
        page.type("samples", text)
        page.type("keep", 4)
        words = "signal", write("in.txt", text.encode()), "--keep", 4
        errors = self.tool(*words, "--digits", 3).decode().splitlines()[-1]
        self.assertEqual(re.findall(r"RMS error (\S+)", page["signal-plots"].text),
                         errors.split()[3:])
        rebuilt = np.loadtxt(self.tool(*words).decode().splitlines()).T[2:]
        extended = np.loadtxt(self.tool(*words, "--extension").decode().splitlines()).T[1:]
        for index, (exact, rough) in enumerate(zip(page.curves("#signal-plots .exact"),
                                                   page.curves("#signal-plots .rebuilt"))):
            scale = np.polyfit(exact, extended[index], 1)
            self.same(np.polyval(scale, exact), extended[index], within=1e-3)
            self.same(np.polyval(scale, rough[7:14]), rebuilt[index], within=1e-3)
        for text, phrase in ("1 x", "not a number"), ("1,5 2", "with a point"), ("7", "2 to 256"):
            page.type("samples", text)
            self.assertIn(phrase, page["samples-problem"].text)

    def test_each_control_says_what_it_does(self):
        helps = self.page.script("""
            return [...document.querySelectorAll('main :is(input, textarea)')].map(control =>
                document.getElementById(control.closest('[aria-describedby]')
                    .getAttribute('aria-describedby').split(' ')[0]).textContent)""")
        self.assertGreater(len(helps), 30)
        self.assertTrue(all(line.endswith(".") for line in helps), helps)

    def test_keyboard_and_linked_zoom(self):
        page = self.page
        page.type("cutoff", 14)
        whole, (_, _, left, top) = self.view("original"), numbers(page["block-place"].text)
        page["original"].send_keys("+++", Keys.LEFT, Keys.DOWN, Keys.DOWN)
        page.wait(lambda: numbers(page["block-place"].text)[2:] == [left - 8, top + 16])
        ActionChains(page.driver).drag_and_drop_by_offset(page["result"], 60, 30).perform()
        page.settle()
        self.assertEqual(page["zoom"].text, "400%")
        self.same(self.view("result"), self.view("original"))
        self.assertFalse(np.array_equal(self.view("original"), whole))

        page["choose"].send_keys(Keys.SHIFT)
        reached = []
        for _ in range(14):
            ActionChains(page.driver).send_keys(Keys.TAB).perform()
            focused = page.driver.switch_to.active_element
            reached.append(focused.get_attribute("id") or focused.get_attribute("name"))
        self.assertEqual(reached, "reset mode block block-slider cutoff cutoff-slider edges "
                                  "original result zoom-out zoom-in zoom-fit view save".split())

    def test_values_out_of_range(self):
        self.page.type("block", 513)
        self.assertIn("1 to 512", self.page["block-problem"].text)
        self.page.open(write("dot.png", picture(1, 1)))
        self.assertEqual(self.page["block"].get_attribute("value"), "1")
        self.assertEqual(self.page["cost"].text, "100.00%")

    def test_bad_files_and_names(self):
        page, name = self.page, "<img src=x onerror=alert(1)> & \u00e9"
        page.open(write(f"{name}.png", b"no picture"))
        self.assertRegex(page["message"].text, f"{re.escape(name)}.*not a picture")
        self.assertEqual(page["name"].text, "Test picture")
        page.open(write(f"{name}.bmp", picture(9, 9)))
        self.assertEqual((page["name"].text, page["message"].text), (f"{name}.bmp", ""))
        self.assertEqual(page.script("return document.images.length"), 0)

    def test_dropping_a_file(self):
        self.page.script("""
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File([new Uint8Array(arguments[0])], 'dropped.bmp'));
            document.body.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true}));
            """, list(content(write("in.bmp", picture(12, 9)))))
        self.page.wait(lambda: self.page["size"].text == "12 \u00d7 9, colour")

    def test_a_narrow_screen(self):
        self.page.start(320, 640)
        for mode in "JPEG", "Frequency cut":
            self.page.choose(mode)
            self.assertEqual(self.page.script("return document.documentElement.scrollWidth"), 320)

    def test_on_a_phone_the_pictures_fill_the_width_and_can_be_pinched(self):
        page = self.page
        page.start(390, 844, phone=True)
        self.assertGreater(min(page[name].size["width"] for name in ("original", "result")), 360)
        (whole,), block = numbers(page["zoom"].text), page["block-place"].text
        page.touch("result", *([(-gap, 0), (gap, 0)] for gap in range(30, 121, 15)))
        self.same(numbers(page["zoom"].text), [4 * whole], within=3)
        self.assertEqual((page.script("return visualViewport.scale"), page["block-place"].text),
                         (1, block))
        # The fingers spread about the picture's centre, so that is still what a tap there finds.
        page.touch("original", [(4, 4)])
        page.wait(lambda: "at 384, 256" in page["block-place"].text)
        page.touch("original", *([(0, -gap), (0, gap)] for gap in range(100, 10, -10)))
        self.assertEqual(numbers(page["zoom"].text), [whole])
        page.touch("result", *([(0, -y)] for y in range(0, 120, 20)))
        page.wait(lambda: page.script("return scrollY") > 0)

    def test_the_page_answers_during_work_on_twelve_megapixels(self):
        page = self.page
        page.open(write("large.bmp", np.tile(picture(400, 300), (10, 10, 1))))
        page["cutoff-slider"].send_keys(Keys.RIGHT)
        page.wait(lambda: 0 < float(page["progress"].get_attribute("value")) < 1)
        page["block-slider"].send_keys(Keys.RIGHT * 8)
        page.settle()
        output = self.tool("cut", "large.bmp", "/dev/null", "--block", 16, "--cutoff", 3)
        self.assertEqual(numbers(page["psnr"].text), [figure(output, "PSNR")])


if __name__ == "__main__":
    main()
