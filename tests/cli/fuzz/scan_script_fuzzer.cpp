#include <cstdlib>

#include "formats/scan_script.hpp"
#include "frame/error.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace fxdct::cli;
  try {
    const auto scans = parse_scan_script({reinterpret_cast<const char*>(data), size});
    for (const fxdct::ScriptScan& scan : scans) {
      if (scan.components < 1 || scan.components > 15 || scan.first > scan.last || scan.last > 63) {
        std::abort();
      }
    }
    sends_everything(scans);
  } catch (const ContentError&) {
  }
  return 0;
}
