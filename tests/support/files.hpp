// The outside test files, which are beside the checkout and may be absent.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

/// Skips the test case when the outside test files are absent.
#define FXDCT_REQUIRE_SHARED_DATA()                            \
  if (!::fxdct::test::has_shared_data()) {                     \
    FXDCT_SKIP(::fxdct::test::shared_path("") + " is absent"); \
  }

namespace fxdct::test {

using Bytes = std::vector<std::uint8_t>;

bool has_shared_data();

/// The path of, say, "photos/qvga.ppm".
std::string shared_path(const std::string& name);

/// The sorted paths of the files in, say, "jpeg/real". Throws if there are none.
std::vector<std::string> shared_files(const std::string& folder);

/// Throws if the file cannot be read.
Bytes read_file(const std::string& path);

}  // namespace fxdct::test
