// Huffman coding of baseline blocks (ITU-T T.81, F.1.2), one symbol at a time.
#pragma once

#include "jpeg/encode/entropy.hpp"
#include "jpeg/encode/value_search.hpp"

namespace fxdct::FXDCT_BACKEND {

/// Packs codes into words. A copy of the state in locals stays in registers.
class Packer {
 public:
  using Table = const Codes;

  explicit Packer(ScanEncoder& scan) : scan_(scan), pending_(scan.pending), free_(scan.free_bits) {}

  void save() {
    scan_.pending = pending_;
    scan_.free_bits = free_;
  }

  [[nodiscard]] Table* tables() const { return scan_.codes; }

  /// `bits` is a value of `size` bits, extended by `sign`, which is 0 or -1.
  void put(CodeEntry entry, size_t size = 0, int bits = 0, int sign = 0) {
    const auto length = static_cast<int>(length_of(entry));
    const auto upper = static_cast<Word>(entry >> length_bits);
    const auto extension = static_cast<Word>(sign);
    // The small form lacks 2^length, which is a one in the last place of what is pending.
    constexpr Word lack = small_memory ? 1 : 0;
    Word phrase = static_cast<Word>(bits) +
                  (small_memory ? (upper - extension) << size : upper - (extension << size));
    free_ -= length;
    if (FXDCT_LIKELY(free_ >= 0)) {
      pending_ = ((pending_ + lack) << length) + phrase;
    } else {
      phrase += lack << length;
      spill(pending_ << (length + free_) | phrase >> -free_);
      pending_ = phrase;  // its bits that are already written leave by the top
      free_ += word_bits;
    }
  }

 private:
  FXDCT_NOINLINE static void spill_apart(Output& output, Word word) { output.put_word(word); }

  void spill(Word word) {
    if constexpr (word_bits == 64) {
      scan_.output.put_word(word);
    } else {
      spill_apart(scan_.output, word);  // these targets are short of registers or of flash
    }
  }

  ScanEncoder& scan_;
  Word pending_;
  int free_;
};

class Counter {
 public:
  using Table = Counts;

  explicit Counter(ScanEncoder& scan) : counts_(scan.counts) {}
  static void save() {}
  [[nodiscard]] Table* tables() const { return counts_; }
  static void put(size_t& entry, size_t /*size*/ = 0, int /*bits*/ = 0, int /*sign*/ = 0) {
    ++entry;
  }

 private:
  Counts* counts_;
};

/// A value that is not zero is sent as its size and then its bits, less one if it is negative.
template <class Coder, class Entry>
FXDCT_INLINE void put_value(Coder& coder, int value, Entry* entries, size_t entries_per_size) {
  const int sign = value >> 31;
  const int bits = value + sign;
  const auto size = static_cast<size_t>(bit_length(static_cast<uint32_t>(bits ^ sign)));
  coder.put(entries[size * entries_per_size], size, bits, sign);
}

template <class Coder>
FXDCT_INLINE void code_block(Coder& coder, typename Coder::Table& table, int& predictor,
                             int16_t* block) {
  const int difference = block[0] - predictor;
  predictor = block[0];
  if (difference == 0) {
    coder.put(table.entries[dc_index(0)]);
  } else {
    put_value(coder, difference, table.entries + dc_index(0), 1);
  }
  const bool ends_in_zeros = for_each_value(block, [&](size_t run, int value) FXDCT_LAMBDA {
    for (; FXDCT_UNLIKELY(run >= 16); run -= 16) {
      coder.put(table.entries[ac_index(sixteen_zeros)]);
    }
    put_value(coder, value, table.entries + run, ac_index(0, 1));
  });
  if constexpr (!Tuning::has_fast_nonzero_mask) {
    block[0] = static_cast<int16_t>(predictor);  // a busy sink may need the block again
  }
  if (ends_in_zeros) {
    coder.put(table.entries[ac_index(end_of_block)]);
  }
}

template <class Coder>
FXDCT_INLINE void code_mcus(ScanEncoder& scan, int16_t* coefficients, size_t first, size_t end) {
  Coder coder(scan);
  for (size_t mcu = first; mcu < end; ++mcu) {
    for (size_t i = 0; i < scan.slot_count; ++i) {
      const BlockSlot& slot = scan.slots[i];
      code_block(coder, coder.tables()[slot.component == 0 ? 0 : 1],
                 scan.predictors[slot.component],
                 coefficients + 64 * (slot.offset + mcu * slot.step));
    }
  }
  coder.save();
}

}  // namespace fxdct::FXDCT_BACKEND
