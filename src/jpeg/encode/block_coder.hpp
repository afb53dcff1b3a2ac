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
  void put(CodeEntry entry, size_t size = 0, ptrdiff_t bits = 0, ptrdiff_t sign = 0) {
    const auto length = static_cast<int>(length_of(entry));
    const auto upper = static_cast<Word>(entry >> length_bits);
    const auto extension = static_cast<Word>(sign);
    const Word phrase = static_cast<Word>(bits) +
                        (small_memory ? (upper - extension) << size : upper - (extension << size));
    free_ -= length;
    if (FXDCT_LIKELY(free_ >= 0)) {
      pending_ = ((pending_ + lack) << length) + phrase;
    } else {
      // Other targets are short of registers or of flash.
      pending_ = word_bits == 64 || (reverses_bits && !optimize_for_size)
                     ? spill(scan_, pending_, phrase, length, opaque(free_))
                     : spill_apart(pending_, phrase, length, free_, scan_);
      free_ += word_bits;
    }
  }

 private:
  /// The small form lacks 2^length, which is a one in the last place of what is pending.
  static constexpr Word lack = small_memory ? 1 : 0;

  /// Writes the word that a phrase fills. Its bits that are written later leave by the top.
  static Word spill(ScanEncoder& scan, Word pending, Word phrase, int length, int free) {
    phrase += lack << length;
    scan.output.put_word(pending << (length + free) | phrase >> -free);
    return phrase;
  }

  FXDCT_NOINLINE FXDCT_KERNEL static Word spill_apart(Word pending, Word phrase, int length,
                                                      int free, ScanEncoder& scan) {
    return spill(scan, pending, phrase, length, free);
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
  static void put(size_t& entry, size_t /*size*/ = 0, ptrdiff_t /*bits*/ = 0,
                  ptrdiff_t /*sign*/ = 0) {
    ++entry;
  }

 private:
  Counts* counts_;
};

/// A value that is not zero is sent as its size and then its bits, less one if it is negative. Its
/// entry is number `first` plus its size times `entries_per_size`.
template <class Coder, class Entry>
FXDCT_INLINE void put_value(Coder& coder, ptrdiff_t value, Entry* entries, size_t first,
                            size_t entries_per_size) {
  // Each `opaque` keeps the compiler from a longer way to the same.
  const ptrdiff_t sign = value >> (word_bits - 1);
  const ptrdiff_t bits = opaque(value + sign);
  const size_t size =
      opaque(size_t{static_cast<unsigned>(bit_length(static_cast<uint32_t>(bits ^ sign)))});
  coder.put(entries[opaque(first + size * entries_per_size)], size, bits, sign);
}

template <class Coder>
FXDCT_INLINE void code_block(Coder& coder, typename Coder::Table& table, int& predictor,
                             int16_t* block) {
  const int difference = block[0] - predictor;
  predictor = block[0];
  if (difference == 0) {
    coder.put(table.entries[dc_index(0)]);
  } else {
    put_value(coder, difference, table.entries, dc_index(0), 1);
  }
  // A step is one more than the run.
  auto* const by_step = reinterpret_cast<decltype(+table.entries)>(
      opaque(reinterpret_cast<uintptr_t>(table.entries) - sizeof table.entries[0]));
  const bool ends_in_zeros = for_each_value(block, [&](size_t step, ptrdiff_t value) FXDCT_LAMBDA {
    for (; FXDCT_UNLIKELY(step > 16); step -= 16) {
      coder.put(by_step[ac_index(sixteen_zeros) + 1]);
    }
    put_value(coder, value, by_step, step, ac_index(0, 1));
  });
  if constexpr (!follows_masks) {
    block[0] = static_cast<int16_t>(predictor);  // a busy sink may need the block again
  }
  if (ends_in_zeros) {
    coder.put(by_step[ac_index(end_of_block) + 1]);
  }
}

template <class Coder>
FXDCT_INLINE void code_mcus(ScanEncoder& scan, int16_t* coefficients, size_t first, size_t end) {
  Coder coder(scan);
  const BlockSlot* const last_slot = scan.slots + scan.slot_count;
  for (size_t mcu = first; mcu < end; ++mcu) {
    const BlockSlot* slot = scan.slots;
    do {
      code_block(coder, *opaque(coder.tables() + (slot->component + 1) / 2),
                 scan.predictors[slot->component],
                 opaque(coefficients + 64 * (slot->offset + mcu * slot->step)));
    } while (++slot != last_slot);
  }
  coder.save();
}

}  // namespace fxdct::FXDCT_BACKEND
