// The operations that every back end with 8 or more lanes builds the same way from its own.
#pragma once

namespace fxdct::FXDCT_BACKEND {

// Named by the code for fewer lanes, which these back ends parse and never instantiate.
bool is_zero(Words a);
void store_row(int16_t* to, Words row);
int used_columns(const int16_t* block);
Words transposed_line(const Words* first, int i);

FXDCT_INLINE Words low_bytes(Words a) { return a & splat(255); }
FXDCT_INLINE Words high_bytes(Words a) { return shift_right_unsigned<8>(a); }

/// The even and odd bytes of a register.
FXDCT_INLINE Split split_bytes(Words bytes) { return {low_bytes(bytes), high_bytes(bytes)}; }

/// A back end that can multiply by a general register overloads these for its `Words`.
template <class AnyWords, int factor>
FXDCT_INLINE Words mul_high(AnyWords a, Constant<factor> /*b*/) {
  return mul_high(a, splat(factor));
}

template <class AnyWords, int factor>
FXDCT_INLINE Words mul_round_q15(AnyWords a, Constant<factor> /*b*/) {
  return mul_round_q15(a, splat(factor));
}

/// The whole part of the factor is added, and only the rest, within +-1/2, is multiplied.
template <int factor>
FXDCT_INLINE Words scale_q12(Words a) {
  constexpr int whole = (factor + 2048) / 4096;
  const Words rest = mul_high(a, Constant<16 * (factor - 4096 * whole)>{});
  if constexpr (whole == 0) {
    return rest;
  } else if constexpr (whole == 1) {
    return rest + a;
  } else if constexpr (Tuning::has_few_vectors) {
    return add_multiple(rest, a, Constant<whole>{});
  } else if constexpr (whole == 2) {
    return rest + (a + a);
  } else {
    return (rest + a) + (a + a);
  }
}

template <int factor>
FXDCT_INLINE Words scale_round_q15(Words a) {
  return mul_round_q15(a, Constant<factor>{});
}

/// A back end with a shorter way overloads this.
template <class AnyWords>
FXDCT_INLINE Words toward_zero(AnyWords x, Words amount) {
  const Words sign = shift_right<15>(x);
  return x - ((amount ^ sign) - sign);
}

class __attribute__((may_alias)) Reciprocals {
 public:
  FXDCT_INLINE void set(int index, int multiplier, int shift) {
    multipliers_[index] = static_cast<uint16_t>(multiplier);
    // A rounding multiplication by a power of two is a rounding shift that differs in each lane.
    powers_[index] = static_cast<uint16_t>(1 << (mul_top_shift - 1 - shift));
  }

  [[nodiscard]] FXDCT_INLINE Words quantize(Words x, int row, int column) const {
    return quantize_with(*this, x, 8 * row + column,
                         [](const uint16_t* own, const uint16_t* /*same*/)
                             FXDCT_LAMBDA { return load_table(own); });
  }

  /// For lanes with different tables: `load(a, b)` makes a register from the entries of both.
  template <class Load>
  [[nodiscard]] FXDCT_INLINE Words quantize_with(const Reciprocals& other, Words x, int index,
                                                 Load load) const {
    return mul_round_q15(mul_top(x, load(multipliers_ + index, other.multipliers_ + index)),
                         load(powers_ + index, other.powers_ + index));
  }

  [[nodiscard]] bool is_quiet(const Words* first, int column) const;  // for fewer lanes

 private:
  uint16_t multipliers_[64];
  uint16_t powers_[64];
};

}  // namespace fxdct::FXDCT_BACKEND
