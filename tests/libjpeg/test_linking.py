"""The layer's symbols, and the installed libraries as docs/libjpeg.md uses them."""

import os
import re
from pathlib import Path

from support import ToolTest, cjpeg, content, main, peer, picture, write

FOLDER = Path(os.environ["FXDCT_LIBJPEG"])

PROGRAM = b"""
#include <stdio.h>
#include <jpeglib.h>

int main(void) {
  struct jpeg_decompress_struct info;
  struct jpeg_error_mgr errors;
  info.err = jpeg_std_error(&errors);
  jpeg_create_decompress(&info);
  jpeg_stdio_src(&info, stdin);
  jpeg_read_header(&info, TRUE);
  printf("%u", info.image_width);
  jpeg_destroy_decompress(&info);
  return 0;
}
"""

PROJECT = b"""
cmake_minimum_required(VERSION 3.21)
project(user C)
find_package(fxdct-libjpeg REQUIRED)
foreach(kind libjpeg libjpeg_static)
  add_executable(with_${kind} main.c)
  target_link_libraries(with_${kind} PRIVATE fxdct::${kind})
endforeach()
"""


def exports(library):
    lines = peer("nm", "--dynamic", "--defined-only", library).decode()
    return dict(re.findall(r" (\w+)@@(\S+)", lines))


class LinkingTest(ToolTest):
    def test_it_exports_the_header_under_the_systems_versions(self):
        header = peer("cc", "-E", "-include", "stdio.h", os.environ["FXDCT_JPEGLIB"]).decode()
        names = {*re.findall(r"\b(jpeg_\w+) ?\(", header), "jcopy_block_row", "jdiv_round_up"}
        theirs = exports(os.environ["FXDCT_SYSTEM_LIBJPEG"])
        self.assertEqual(exports(FOLDER / "libjpeg.so.62"), {name: theirs[name] for name in names})
        dynamic = peer("readelf", "--dynamic", FOLDER / "libjpeg.so.62").decode()
        self.assertIn("[libjpeg.so.62]", dynamic)
        self.assertNotIn("libstdc++", dynamic)

    def test_a_c_program_links_the_installed_libraries(self):
        for component in "runtime", "development":
            peer("cmake", "--install", os.environ["FXDCT_BUILD"], "--prefix", Path.cwd() / "root",
                 "--component", component)
        (folder,) = {path.parent for path in Path("root").resolve().rglob("libjpeg.*")}
        self.assertEqual(folder.name, "fxdct")
        write("main.c", PROGRAM)
        write("CMakeLists.txt", PROJECT)
        peer("cmake", "-B", "out", f"-DCMAKE_PREFIX_PATH={Path.cwd() / 'root'}")
        peer("cmake", "--build", "out")
        peer("cc", "-static", "main.c", f"-L{folder}", "-ljpeg", "-o", "out/by_hand")
        for program in "out/with_libjpeg", "out/with_libjpeg_static", "out/by_hand":
            self.assertEqual(peer(program, stdin=cjpeg(picture(21, 9))), b"21")
        self.assertIn(f"{folder}/libjpeg.so.62", peer("ldd", "out/with_libjpeg").decode())
        self.assertIn(b"by fxdct", content("out/by_hand"))


if __name__ == "__main__":
    main()
