// fxdct-count PICTURE QUALITY NAME...: runs each named case once between two marks, and prints its
// name and its blocks or pixels. report/instructions.py finds the marks in QEMU's trace.
#include <algorithm>
#include <cstdio>

#include "cases.hpp"

extern "C" [[gnu::noinline]] void fxdct_count_mark() { asm volatile("" ::: "memory"); }

namespace fxdct::bench {
namespace {

void count(const std::vector<std::string>& arguments) {
  const Lazy<Picture> photo([&] { return read_picture(arguments[0]); });
  const int quality = std::stoi(arguments[1]);
  const Lazy<Picture> gray([&] {
    const auto whole_blocks = [](std::uint32_t size) { return std::max(size / 8 * 8, 8U); };
    return to_gray(reframe(*photo, whole_blocks((*photo).width), whole_blocks((*photo).height)));
  });
  Cases cases;
  add_block_cases(cases, gray, quality);
  add_codec_cases(cases, "", photo, {quality});
  for (const Case& counted : cases) {
    if (std::count(arguments.begin() + 2, arguments.end(), counted.name) != 0) {
      const Work& work = *counted.work;
      fxdct_count_mark();
      work.run();
      fxdct_count_mark();
      std::printf("%s %zu\n", counted.name.c_str(), work.units);
    }
  }
}

}  // namespace
}  // namespace fxdct::bench

int main(int argc, char** argv) {
  try {
    fxdct::bench::check(argc > 3, "usage: fxdct-count PICTURE QUALITY NAME...");
    fxdct::bench::count({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::fprintf(stderr, "fxdct-count: %s\n", error.what());
    return 1;
  }
}
