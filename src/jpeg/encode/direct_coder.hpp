// From samples to a list of values with no block stored between them, for back ends with lists.
//
// A list is in the order of the MCUs, so the transform takes the blocks in that order too. It takes
// them in pairs that share a table: two neighbours of luma, or Cb and Cr.
#pragma once

#include "block/kernel_bodies.hpp"
#include "jpeg/encode/direct_kernels.hpp"
#include "jpeg/encode/list_coder.hpp"

namespace fxdct::FXDCT_BACKEND {

template <class Vector>
class SortedBlocks;

/// The pairs of some MCUs, and then enough others to fill two more registers, which are not listed.
struct PairOrder {
  static constexpr size_t capacity = 3 * run_width / 16 + blocks_per_register;

  const uint8_t* samples[capacity];
  uint8_t tables[capacity];  ///< 1 for chroma
  size_t block_count;
};

/// Where `pair_chroma` leaves the Cb and Cr of an MCU.
FXDCT_INLINE uint8_t* chroma_pair(const ReadJob& run, size_t mcu) {
  return run.spare + mcu % 2 * (run_width / 2) + mcu / 2 * 16;
}

template <class Vector>
FXDCT_INLINE void pair_chroma(const ReadJob& run) {
  for (size_t mcu = 0; mcu < run_width / 16; mcu += sizeof(Vector) / 8) {
    const uint8_t* const cb = run.chroma + 8 * mcu;
    uint8_t* const even = chroma_pair(run, mcu);
    uint8_t* const odd = chroma_pair(run, mcu + 1);
    for_each_line([&](size_t y) FXDCT_LAMBDA {
      const size_t row = y * run_width;
      pair_blocks(Vector{}, cb + row, cb + chroma_plane_size + row, even + row, odd + row);
    });
  }
}

template <class Vector>
FXDCT_NOINLINE FXDCT_KERNEL void order_pairs(const ReadJob& job, size_t first, size_t end,
                                             PairOrder& order) {
  const ReadJob run = job;
  size_t count = 0;
  const auto add = [&](const uint8_t* samples, uint8_t table) FXDCT_LAMBDA {
    order.samples[count] = samples;
    order.tables[count] = table;
    count = opaque(count + 1);  // vectorised, these short loops would be slower
  };
  if (run.halves_columns) {
    if (first == 0) {
      pair_chroma<Vector>(run);
    }
    for (size_t mcu = first; mcu < end; ++mcu) {
      add(run.luma + 16 * mcu, 0);
      if (run.halves_rows) {
        add(run.luma + 8 * run_width + 16 * mcu, 0);
      }
      add(chroma_pair(run, mcu), 1);
    }
    order.block_count = 2 * count;
  } else {
    for (size_t mcu = first; mcu < end; mcu += 2) {
      add(run.luma + 8 * mcu, 0);
    }
    order.block_count = end - first;
  }
  for (int i = 0; i < blocks_per_register; ++i) {
    add(run.luma, 0);
  }
}

template <class Transform>
FXDCT_INLINE Lines first_pass(const PairOrder& order, size_t block) {
  Lines x =
      load_folded_pairs(order.samples + block / 2, run_width, Constant<Transform::sample_gain>{});
  return collect_lines([&](auto put) FXDCT_LAMBDA { Transform::forward_rows(x, put); });
}

template <class Transform, class Vector>
FXDCT_INLINE Lines second_pass(const PairOrder& order, size_t block, const Divisors* divisors,
                               const Lines& x) {
  const auto* const tables = reinterpret_cast<const Reciprocals*>(divisors);
  const Reciprocals& first = tables[order.tables[block / 2]];
  const Reciprocals& last = tables[order.tables[block / 2 + blocks_per_register / 2 - 1]];
  return collect_lines([&](auto put) FXDCT_LAMBDA {
    Transform::forward_columns(fold(x), [&](int row, Vector y) FXDCT_LAMBDA {
      put(row, quantize_pairs(y, row, first, last));
    });
  });
}

template <class Transform, class Vector>
FXDCT_KERNEL void code_samples(ScanEncoder& scan, const ReadJob& run, const Divisors* divisors,
                               size_t first, size_t end) {
  PairOrder order;
  order_pairs<Vector>(run, first, end, order);
  const size_t count = order.block_count;
  ValueList list;
  size_t size = 0;
  Block rows = {first_pass<Transform>(order, 0)};
  for (size_t i = 0; i < count; i += blocks_per_register) {
    SortedBlocks<Vector> sorted(
        second_pass<Transform, Vector>(order, i, divisors, transposed(rows, 0)));
    // The next blocks keep the core busy until it is known which values to list, and where.
    rows[0] = first_pass<Transform>(order, i + blocks_per_register);
    sorted.list([&](size_t block, int dc, auto append) FXDCT_LAMBDA {
      if (block == 0 || FXDCT_LIKELY(i + block < count)) {
        const unsigned table = order.tables[i / 2 + block / 2];
        const size_t start = size;
        size = append(64 * table, list.values, list.keys + 1, start);
        list.values[start] = predict(scan, table << block % 2, dc);
      }
    });
    const bool has_room = size + size_t{64} * blocks_per_register <= list_capacity;
    if (!FXDCT_LIKELY(has_room && i + blocks_per_register < count)) {
      write_list<Vector>(list, size, scan);
      size = 0;
    }
  }
}

template <class Transform, class Tuned, class Vector>
DirectKernel* direct_kernel() {
  if constexpr (Tuned::has_value_lists && word_bits == 64) {
    return code_samples<Transform, Vector>;
  }
  return nullptr;
}

}  // namespace fxdct::FXDCT_BACKEND
