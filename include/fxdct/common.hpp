// Status values, back ends and pixel formats. The C++ headers are thin layers over the C interface,
// whose declarations under c/ state the ranges and rules in full.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "fxdct/enums.hpp"

namespace fxdct {

/// One line of English without a full stop.
[[nodiscard]] inline const char* status_text(Status status) {
  return fxdct_status_text(static_cast<fxdct_status>(status));
}

/// A range of back ends, best first.
class IsaList {
 public:
  [[nodiscard]] const Isa* begin() const { return isas_.data(); }
  [[nodiscard]] const Isa* end() const { return isas_.data() + size_; }
  [[nodiscard]] std::size_t size() const { return size_; }

 private:
  friend IsaList available_isas();
  std::array<Isa, 8> isas_{};
  std::size_t size_ = 0;
};

/// The back ends that can run here. Never empty.
[[nodiscard]] IsaList available_isas();

/// "best", "scalar", "avx2" and so on. Null for a value that is no enumerator.
[[nodiscard]] inline const char* isa_name(Isa isa) {
  return fxdct_isa_name(static_cast<fxdct_isa>(isa));
}

/// The bytes in a row of `width` pixels (of the first plane, where there are several).
[[nodiscard]] inline std::size_t row_size(Format format, std::uint32_t width) {
  return fxdct_row_size(static_cast<fxdct_format>(format), width);
}

namespace detail {
template <class Callback>
void* context_of(Callback& callback) {
  return const_cast<std::remove_const_t<Callback>*>(&callback);
}
}  // namespace detail

}  // namespace fxdct
