// Also covers the text decoding that every typed file goes through.
#include <algorithm>
#include <cstdlib>

#include "formats/qtables.hpp"
#include "formats/text.hpp"
#include "frame/error.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace fxdct::cli;
  const auto has_zero = [](const fxdct::Table& table) {
    return std::count(table.begin(), table.end(), 0) > 0;
  };
  try {
    const std::string text = decode_text({reinterpret_cast<const char*>(data), size});
    if (text.find('\r') != std::string::npos || text.find('\0') != std::string::npos) {
      std::abort();
    }
    const std::vector<fxdct::Table> tables = parse_qtables(text);
    if (tables.empty() || tables.size() > 4 ||
        std::any_of(tables.begin(), tables.end(), has_zero)) {
      std::abort();
    }
  } catch (const ContentError&) {
  }
  return 0;
}
