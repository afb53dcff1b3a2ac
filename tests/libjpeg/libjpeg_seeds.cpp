// Writes the seeds of libjpeg_fuzzer.cpp into the folder that is its argument.
#include <fstream>

#include "libjpeg/jobs.hpp"

using namespace fxdct::test;

int main(int argc, char** argv) {
  for (std::uint32_t seed = 0; seed < 400 && argc == 2; ++seed) {
    Random random(seed);
    Writing writing = any_writing(random);
    writing.width = writing.width % 40 + 1;
    writing.height = writing.height % 40 + 1;
    writing.metadata = false;
    writing.arithmetic = writing.buffer_size == 0 && seed % 5 == 0;
    const Bytes file = seed % 4 == 0 ? Bytes() : write(system_libjpeg(), writing).bytes;
    std::ofstream out(argv[1] + ("/" + std::to_string(seed)), std::ios::binary);
    out.write(reinterpret_cast<const char*>(&seed), sizeof seed);
    out.write(reinterpret_cast<const char*>(file.data()), std::streamsize(file.size()));
    if (!out.flush()) {
      return 1;
    }
  }
  return argc == 2 ? 0 : 2;
}
