// Any bytes give a whole matrix of finite numbers or a `ContentError`.
#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "formats/text.hpp"
#include "formats/text_matrix.hpp"
#include "frame/error.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace fxdct::cli;
  for (const Comma comma : {Comma::detect, Comma::separator, Comma::decimal}) {
    try {
      const TextMatrix matrix =
          parse_text_matrix(decode_text({reinterpret_cast<const char*>(data), size}), comma);
      const std::vector<double>& values = matrix.values;
      if (values.empty() || values.size() != matrix.rows * matrix.columns ||
          !std::all_of(values.begin(), values.end(), [](double x) { return std::isfinite(x); })) {
        std::abort();
      }
    } catch (const ContentError&) {
      continue;
    }
  }
  return 0;
}
