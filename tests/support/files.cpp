// A 32-bit program needs 64-bit offsets to list a folder of a 64-bit host.
#define _FILE_OFFSET_BITS 64

#include "support/files.hpp"

#include <glob.h>
#include <unistd.h>

#include <fstream>
#include <iterator>
#include <stdexcept>

namespace fxdct::test {

bool has_shared_data() { return access(FXDCT_SHARED_DATA, R_OK) == 0; }

std::string shared_path(const std::string& name) { return FXDCT_SHARED_DATA "/" + name; }

std::vector<std::string> shared_files(const std::string& folder) {
  glob_t found{};
  if (glob((shared_path(folder) + "/*").c_str(), 0, nullptr, &found) != 0) {
    throw std::runtime_error("no files in " + shared_path(folder));
  }
  std::vector<std::string> paths(found.gl_pathv, found.gl_pathv + found.gl_pathc);
  globfree(&found);
  return paths;
}

Bytes read_file(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) {
    throw std::runtime_error("cannot read " + path);
  }
  return {std::istreambuf_iterator<char>(file), std::istreambuf_iterator<char>()};
}

}  // namespace fxdct::test
