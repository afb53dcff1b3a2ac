// Huffman coding with no branch that depends on a block, for back ends that can list a block's
// values. On a large core, mispredicting the length of each block costs more than its symbols.
//
// Many blocks go into one list. Vector passes find the symbol of each value, look up its code, and
// join the bits of four values. A scalar pass writes those, and a last pass stuffs the bytes.
#pragma once

#include "jpeg/encode/entropy.hpp"

namespace fxdct::FXDCT_BACKEND {

template <size_t capacity, int length_bits>
class CodeLookup;

constexpr size_t list_capacity = 1024;
constexpr size_t list_room = list_capacity + 64;

/// Each block lists its DC difference, its AC values that are not zero, and always its last
/// coefficient, which when it is zero stands for the end of the block.
struct ValueList {
  alignas(64) int16_t values[list_room];
  /// `keys[i]` is the zigzag position of value i - 1, plus 64 for chrominance.
  alignas(64) uint8_t keys[list_room];
};

/// The symbols of a list, and then their bits in fours.
struct ListSymbols {
  alignas(64) int16_t indices[list_room];  ///< of their codes
  alignas(64) int16_t sizes[list_room];
  union {
    alignas(64) int16_t bits[list_room];
    Word four_bits[list_room / 4];
  };
  union {
    /// Above 255 where sixteen zeros come first, which makes the length of the four too great.
    alignas(64) int16_t long_runs[list_room];
    Word four_lengths[list_room / 4];
  };
};

constexpr int entries_per_class = sizeof(Codes) / sizeof(uint32_t);

template <class Vector>
FXDCT_INLINE void describe_values(const ValueList& list, size_t end, ListSymbols& symbols) {
  for (size_t i = 0; i < end; i += lane_count) {
    const Vector value = Vector::load_unaligned(list.values + i);
    const Vector key = load_bytes(list.keys + i + 1);
    const Vector previous = load_bytes(list.keys + i);
    Two<Vector> size_and_bits = describe_value(value);
    const Vector size = size_and_bits.first;
    const Vector run = (key - previous - splat(1)) & shift_right<15>(splat(0) - size);
    // xsimd 8.1's `select` does not compile for AVX-512 at -O0.
    const Vector is_dc = shift_right<15>((key & splat(63)) - splat(1));
    const Vector ac_index = shift_left<4>(size) + (run & splat(15));
    const Vector index = ac_index ^ (is_dc & (ac_index ^ (size + splat(dc_index(0)))));
    const Vector table = shift_right<15>(splat(63) - key) & splat(entries_per_class);
    (index + table).store_unaligned(symbols.indices + i);
    size.store_unaligned(symbols.sizes + i);
    size_and_bits.second.store_unaligned(symbols.bits + i);
    shift_left<4>(run & splat(48)).store_unaligned(symbols.long_runs + i);
  }
}

template <class Vector, class Lookup>
FXDCT_INLINE void join_values(Lookup& codes, size_t size, ListSymbols& symbols) {
  codes.prepare(symbols.indices, size);
  for (size_t i = 0; i < size; i += lane_count) {
    Two<Vector> fours =
        join_fours(codes.phrases(symbols.indices, i, Vector::load_unaligned(symbols.sizes + i),
                                 Vector::load_unaligned(symbols.bits + i)));
    fours.first.store_unaligned(symbols.bits + i);
    (fours.second | Vector::load_unaligned(symbols.long_runs + i))
        .store_unaligned(symbols.long_runs + i);
  }
}

/// Up to 56 bits, at the bottom.
struct Phrase {
  Word bits;
  unsigned length;
};

/// Writes bits without a branch, and so without stuffing, to a buffer with a word to spare.
class PlainWriter {
 public:
  FXDCT_INLINE PlainWriter(uint8_t* buffer, const ScanEncoder& scan)
      : next_(buffer),
        bits_(scan.pending),
        count_(static_cast<unsigned>(word_bits - scan.free_bits)) {
    store();
  }

  FXDCT_INLINE void put(Phrase phrase) {
    bits_ = bits_ << phrase.length | phrase.bits;
    count_ += phrase.length;
    store();
  }

  /// Sends the whole words to the output, and leaves the rest pending.
  template <class Vector>
  FXDCT_INLINE void finish(const uint8_t* buffer, ScanEncoder& scan) const {
    const auto words = static_cast<size_t>(next_ - buffer) / word_bytes;
    scan.output.put_words(buffer, words,
                          [](const uint8_t* from, size_t size, uint8_t* to)
                              FXDCT_LAMBDA { return stuff_bytes(from, size, Vector{}, to); });
    buffer += words * word_bytes;
    scan.pending = bits_;
    scan.free_bits = word_bits - static_cast<int>(8 * (next_ - buffer)) - static_cast<int>(count_);
  }

 private:
  FXDCT_INLINE void store() {
    store_big_endian(next_, bits_ << (0 - count_) % word_bits);
    next_ += count_ / 8;
    count_ %= 8;
  }

  uint8_t* next_;
  Word bits_;
  unsigned count_;
};

/// Takes a value by itself, where it is one of the last or its four do not fit a phrase.
FXDCT_INLINE void put_listed(const ValueList& list, const ListSymbols& symbols, size_t i,
                             const uint32_t* entries, PlainWriter& writer) {
  const auto phrase = [entries](int index) FXDCT_LAMBDA {
    return Phrase{entries[index] >> length_bits, length_of(static_cast<CodeEntry>(entries[index]))};
  };
  const int value = list.values[i];
  const int key = list.keys[i + 1];
  for (int run = value != 0 ? (key - list.keys[i] - 1) & 63 : 0; run >= 16; run -= 16) {
    writer.put(phrase(key / 64 * entries_per_class + static_cast<int>(ac_index(sixteen_zeros))));
  }
  Phrase own = phrase(symbols.indices[i]);
  own.bits |= static_cast<Word>((value + (value >> 31)) & ((1 << symbols.sizes[i]) - 1));
  writer.put(own);
}

template <class Vector, class Lookup = CodeLookup<list_room, length_bits>>
FXDCT_NOINLINE FXDCT_KERNEL void write_list(ValueList& list, size_t size, ScanEncoder& scan) {
  list.keys[0] = 63;
  // Whatever fills up the last register must still have an entry in the tables.
  Vector(splat(0)).store_unaligned(list.values + size);
  store_bytes(list.keys + size + 1, splat(0));

  const auto* const entries = reinterpret_cast<const uint32_t*>(scan.codes);
  ListSymbols symbols;
  describe_values<Vector>(list, size, symbols);
  Lookup codes(entries);
  join_values<Vector>(codes, size, symbols);

  // A value takes at most 27 bits. Runs of sixteen zeros add 48 to a block, which lists two or
  // more.
  uint8_t buffer[(27 + 48 / 2) * list_capacity / 8 + sizeof(Word) + 32];
  PlainWriter writer(buffer, scan);
  for (size_t i = 0; i < size;) {
    size_t four = i / 4;
    for (; four < size / 4 && FXDCT_LIKELY(symbols.four_lengths[four] <= word_bits - 8); ++four) {
      writer.put({symbols.four_bits[four], static_cast<unsigned>(symbols.four_lengths[four])});
    }
    i = 4 * four;
    for (const size_t end = lesser(i + 4, size); i < end; ++i) {
      put_listed(list, symbols, i, entries, writer);
    }
  }
  writer.finish<Vector>(buffer, scan);
}

/// What is listed in place of a DC value.
FXDCT_INLINE int16_t predict(ScanEncoder& scan, size_t component, int dc) {
  const int difference = dc - scan.predictors[component];
  scan.predictors[component] = dc;
  return static_cast<int16_t>(difference);
}

/// A template over the type of `Words`, so that back ends without lists never compile it.
template <class Vector>
FXDCT_INLINE void code_mcus_by_lists(ScanEncoder& scan, const int16_t* coefficients, size_t first,
                                     size_t end) {
  ValueList list;
  size_t size = 0;
  for (size_t mcu = first; mcu < end; ++mcu) {
    for (size_t i = 0; i < scan.slot_count; ++i) {
      const BlockSlot& slot = scan.slots[i];
      const int16_t* const block = coefficients + 64 * (slot.offset + mcu * slot.step);
      const unsigned tag = slot.component == 0 ? 0U : 64U;
      const int16_t difference = predict(scan, slot.component, block[0]);
      const size_t start = size;
      size = list_values(block, Vector{}, tag, list.values, list.keys + 1, start);
      list.values[start] = difference;
    }
    if (mcu + 1 == end || size > list_capacity - 64 * scan.slot_count) {
      write_list<Vector>(list, size, scan);
      size = 0;
    }
  }
}

}  // namespace fxdct::FXDCT_BACKEND
