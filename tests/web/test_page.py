"""The page gives the tool's results, and can be used."""

import base64
import re

import numpy as np
from selenium.webdriver import ActionChains
from selenium.webdriver.common.keys import Keys

from browser import PAGE, Page
from support import (ToolTest, cjpeg, content, figure, main, picture, read, with_orientation, write)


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
        self.assertEqual(page.table("chrominance-steps")[0], [17, 18, 24, 47, 99, 99, 99, 99])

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

    def test_the_chart_equals_spectrum(self):
        self.page.open(write("in.bmp", picture(99, 64)))
        self.same(numbers(self.page.chart()),
                  numbers(self.tool("spectrum", "in.bmp", "out.png").decode()), within=2e-4)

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
        for _ in range(13):
            ActionChains(page.driver).send_keys(Keys.TAB).perform()
            focused = page.driver.switch_to.active_element
            reached.append(focused.get_attribute("id") or focused.get_attribute("name"))
        self.assertEqual(reached, "reset mode block block-slider cutoff cutoff-slider edges "
                                  "original result zoom-out zoom-in zoom-fit save".split())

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
