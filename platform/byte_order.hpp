// Compile-time operands for byte shuffles.
#pragma once

#include <stdint.h>

namespace fxdct {

template <int size>
struct alignas(16) ByteOrder {
  uint8_t index[static_cast<unsigned>(size)];
};

/// Byte i of the result comes from `source(i)`. A negative source gives a zero in x86's pshufb.
template <int size, class Source>
constexpr ByteOrder<size> make_byte_order(Source source) {
  ByteOrder<size> order{};
  for (int i = 0; i < size; ++i) {
    order.index[i] = static_cast<uint8_t>(source(i));
  }
  return order;
}

}  // namespace fxdct
