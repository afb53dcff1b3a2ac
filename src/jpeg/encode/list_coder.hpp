// Huffman coding with no branch that depends on a block, for back ends that can list a block's
// values. On a large core, mispredicting the length of each block costs more than its symbols.
//
// Many blocks go into one list. A vector pass turns the list into table indices and value bits, a
// scalar pass packs them, and a last pass stuffs the bytes.
#pragma once

#include "jpeg/encode/entropy.hpp"

namespace fxdct::FXDCT_BACKEND {

/// Each block lists its DC difference, its AC values that are not zero, and always its last
/// coefficient, which when it is zero stands for the end of the block.
struct ValueList {
  static constexpr size_t capacity = 1024;

  alignas(64) int16_t values[capacity + 64];
  /// `keys[i]` is the zigzag position of value i - 1, plus 64 for chrominance.
  alignas(64) int16_t keys[capacity + 64];
  size_t size;
};

constexpr int entries_per_class = sizeof(Codes) / sizeof(uint32_t);
constexpr int first_dc_entry = dc_index(0);

/// The top bits of an index count the runs of sixteen zeros that come first.
constexpr int index_bits = 14;

/// Replaces each value by its bits, and `keys[i]` by the index of the code for value i.
template <class Vector>
FXDCT_INLINE void describe_values(ValueList& list) {
  list.keys[0] = 63;
  for (size_t i = 0; i < list.size; i += lane_count) {
    const Vector value = Vector::load_unaligned(list.values + i);
    const Vector key = Vector::load_unaligned(list.keys + i + 1);
    const Vector previous = Vector::load_unaligned(list.keys + i);
    const Vector sign = shift_right<15>(value);
    Vector ones = (value + sign) ^ sign;
    ones = ones | shift_right_unsigned<1>(ones);
    ones = ones | shift_right_unsigned<2>(ones);
    ones = ones | shift_right_unsigned<4>(ones);
    ones = ones | shift_right_unsigned<8>(ones);
    const Vector size = count_low_ones(ones);
    const Vector run = (key - previous - splat(1)) & splat(63) & shift_right<15>(splat(0) - size);
    const Vector ac =
        shift_left<4>(size) + (run & splat(15)) + shift_left<index_bits - 4>(run & splat(48));
    const Vector is_dc = shift_right<15>((key & splat(63)) - splat(1));
    const Vector index = ac + ((size + splat(first_dc_entry) - ac) & is_dc) +
                         mul_low(shift_right_unsigned<6>(key), splat(entries_per_class));
    ((value + sign) & ones).store_unaligned(list.values + i);
    index.store_unaligned(list.keys + i);
  }
}

/// Up to 56 bits, at the bottom.
struct Phrase {
  Word bits;
  unsigned length;
};

FXDCT_INLINE Phrase join(Phrase a, Phrase b) {
  return {a.bits << b.length | b.bits, a.length + b.length};
}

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
  FXDCT_INLINE void finish(const uint8_t* buffer, ScanEncoder& scan) const {
    for (; next_ - buffer >= word_bytes; buffer += word_bytes) {
      scan.output.put_word(load_big_endian(buffer));
    }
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

FXDCT_INLINE void pack_values(const ValueList& list, ScanEncoder& scan) {
  // A value takes at most 27 bits. Runs of sixteen zeros add 48 to a block, which lists two or
  // more.
  uint8_t buffer[(27 + 48 / 2) * ValueList::capacity / 8 + 2 * sizeof(Word)];
  PlainWriter writer(buffer, scan);
  const auto* const entries = reinterpret_cast<const uint32_t*>(scan.codes);
  const auto index_of = [&](size_t i)
                            FXDCT_LAMBDA -> size_t { return static_cast<uint16_t>(list.keys[i]); };
  const auto phrase = [&](size_t index, int16_t bits) FXDCT_LAMBDA {
    const uint32_t entry = entries[index];
    return Phrase{(entry >> length_bits) | static_cast<uint16_t>(bits),
                  entry % (1U << length_bits)};
  };
  const auto put_one = [&](size_t i) FXDCT_LAMBDA {
    const size_t index = index_of(i) % (1U << index_bits);
    for (size_t runs = index_of(i) >> index_bits; runs > 0; --runs) {
      writer.put(
          phrase((index < entries_per_class ? 0 : entries_per_class) + ac_index(sixteen_zeros), 0));
    }
    writer.put(phrase(index, list.values[i]));
  };

  const size_t size = list.size;
  for (size_t i = 0; i < size;) {
    for (; i + 4 <= size; i += 4) {
      if (FXDCT_UNLIKELY((index_of(i) | index_of(i + 1) | index_of(i + 2) | index_of(i + 3)) >>
                             index_bits !=
                         0)) {
        break;
      }
      const auto two = [&](size_t at) FXDCT_LAMBDA {
        return join(phrase(index_of(at), list.values[at]),
                    phrase(index_of(at + 1), list.values[at + 1]));
      };
      const Phrase front = two(i);
      const Phrase back = two(i + 2);
      if (FXDCT_LIKELY(front.length + back.length <= word_bits - 8)) {
        writer.put(join(front, back));
      } else {
        writer.put(front);
        writer.put(back);
      }
    }
    for (const size_t end = lesser(i + 4, size); i < end; ++i) {
      put_one(i);
    }
  }
  writer.finish(buffer, scan);
}

template <class Vector>
FXDCT_NOINLINE FXDCT_KERNEL void write_list(ValueList& list, ScanEncoder& scan) {
  describe_values<Vector>(list);
  pack_values(list, scan);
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
      const size_t count = list_values(block, Vector(splat(slot.component == 0 ? 0 : 64)),
                                       list.values + size, list.keys + size + 1);
      list.values[size] = static_cast<int16_t>(block[0] - scan.predictors[slot.component]);
      scan.predictors[slot.component] = block[0];
      size += count;
    }
    if (mcu + 1 == end || size > ValueList::capacity - 64 * scan.slot_count) {
      list.size = size;
      write_list<Vector>(list, scan);
      size = 0;
    }
  }
}

}  // namespace fxdct::FXDCT_BACKEND
