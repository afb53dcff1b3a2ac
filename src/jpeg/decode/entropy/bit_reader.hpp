// Reading bits and Huffman symbols inside a kernel.
#pragma once

#include "jpeg/decode/entropy/scan.hpp"

namespace fxdct::FXDCT_BACKEND {

/// A symbol, and the bits that hold it and its value.
struct Token {
  Symbol symbol;
  Word window;

  [[nodiscard]] FXDCT_INLINE int value() const { return value_of(symbol, window); }
};

/// A copy of the position in a local stays in a register. One that `refills` needs to be `ready`
/// only if its source can run dry.
template <bool refills>
class BitReader {
 public:
  /// The bits of a window that are sure to be data.
  static constexpr unsigned window_bits = word_bits - 7;

  FXDCT_INLINE explicit BitReader(ScanDecoder& scan) : scan_(scan), position_(scan.data.position) {}
  FXDCT_INLINE void save() { scan_.data.position = position_; }

  [[nodiscard]] FXDCT_INLINE bool overrun() const { return scan_.data.overrun(position_); }
  FXDCT_INLINE void note_damage() { scan_.damaged = true; }

  [[nodiscard]] FXDCT_INLINE bool at_limit() const {
    return FXDCT_UNLIKELY(position_ >= scan_.data.limit);
  }

  /// Whether there is data for the next step, or none will come.
  FXDCT_INLINE bool ready() {
    if (at_limit()) {
      position_ = scan_.data.refill(position_);
      return !scan_.data.starved(position_);
    }
    return true;
  }

  /// Keeps the place where the kernel goes on. Returns whether that is `end`.
  FXDCT_INLINE bool stop_at(size_t mcu, size_t slot, size_t end) {
    save();
    scan_.mcu = static_cast<uint16_t>(mcu);
    scan_.slot = static_cast<uint8_t>(slot);
    return mcu == end;
  }

  /// The next bits, from the top.
  FXDCT_INLINE Word window() {
    if (refills && at_limit()) {
      position_ = scan_.data.refill(position_);
    }
    return scan_.data.window_at(position_);
  }

  FXDCT_INLINE void skip(unsigned count) { position_ += count; }

  [[nodiscard]] FXDCT_INLINE size_t position() const { return position_; }
  FXDCT_INLINE void move_to(size_t position) { position_ = position; }

  /// 0 to `window_bits` bits.
  FXDCT_INLINE Word read(unsigned count) {
    const Word bits = window() >> 1 >> (word_bits - 1 - count);
    skip(count);
    return bits;
  }

  template <class Lookup>
  static FXDCT_INLINE Symbol look_up(const Lookup& table, Word bits) {
    return Symbol(table.entries[bits >> (word_bits - Lookup::lookup_bits)]);
  }

  template <class Lookup>
  FXDCT_INLINE Token read_token(const Lookup& table) {
    static_assert(Lookup::lookup_bits + 15 <= window_bits);
    Word bits = window();
    Symbol symbol = look_up(table, bits);
    if (FXDCT_UNLIKELY(symbol.bits() == Symbol::long_code)) {
      save();
      symbol = read_long_code(scan_, table.long_codes, bits);
      position_ = scan_.data.position;
      bits = scan_.data.window_at(position_);
    }
    skip(symbol.length());
    return {symbol, bits};
  }

  /// The next DC value of a member. It wraps, since damage can push it anywhere.
  FXDCT_INLINE uint32_t read_dc(ScanMember& member) {
    return member.predictor += static_cast<uint32_t>(read_token(*member.dc).value());
  }

 private:
  ScanDecoder& scan_;
  size_t position_;
};

}  // namespace fxdct::FXDCT_BACKEND
