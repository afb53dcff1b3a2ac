// The public block calls. Kernels work on whole registers, so the blocks left over at the end of a
// run, and those that the edge of a plane cuts, go through a small buffer.
#include "base/compiler.hpp"
#include "block/kernels.hpp"
#include "block/tables.hpp"
#include "fxdct/c/block.h"

namespace fxdct {
namespace {

constexpr size_t granule_width = 8 * block_granule;

struct Granule {
  uint8_t pixels[8][granule_width];
  int16_t coefficients[64 * block_granule];
};

constexpr size_t bytes_of_blocks(size_t count) { return count * 64 * sizeof(int16_t); }

Status check_plan(const void* plan, const uint16_t* table, unsigned largest, Isa& isa) {
  if (plan == nullptr || table == nullptr) {
    return Status::error_argument;
  }
  return steps_within(table, largest) ? resolve_isa(isa) : Status::error_table;
}

template <Method method>
fxdct_status init_forward(fxdct_forward_plan* plan, const uint16_t* table, Isa isa) {
  const Status status = check_plan(plan, table, largest_baseline_step, isa);
  if (status == Status::ok) {
    const ForwardKernels kernels = select_forward<method>(isa);
    kernels.prepare(table, plan->detail_table);
    plan->detail_kernel = reinterpret_cast<void (*)()>(kernels.forward);
  }
  return static_cast<fxdct_status>(status);
}

template <Method method>
fxdct_status init_inverse(fxdct_inverse_plan* plan, const uint16_t* table, Isa isa) {
  const Status status = check_plan(plan, table, UINT16_MAX, isa);
  if (status == Status::ok) {
    __builtin_memcpy(plan->detail_table, table, sizeof plan->detail_table);
    plan->detail_kernel = reinterpret_cast<void (*)()>(select_inverse<method>(isa));
  }
  return static_cast<fxdct_status>(status);
}

/// The pixels of a band that a kernel can take where they are.
size_t direct_width(size_t width, size_t rows) {
  return rows == 8 ? width / granule_width * granule_width : 0;
}

void forward_band(const fxdct_forward_plan& plan, const uint8_t* pixels, ptrdiff_t stride,
                  size_t width, size_t rows, int16_t* coefficients) {
  auto* const kernel = reinterpret_cast<ForwardKernel*>(plan.detail_kernel);
  const size_t direct = direct_width(width, rows);
  if (direct > 0) {
    kernel(plan.detail_table, pixels, stride, direct / 8, coefficients);
  }
  for (size_t x = direct; x < width; x += granule_width) {
    const size_t columns = lesser(width - x, granule_width);
    const size_t count = divide_up<size_t>(columns, 8);
    Granule granule;
    for (size_t y = 0; y < 8; ++y) {
      const uint8_t* row = pixels + static_cast<ptrdiff_t>(lesser(y, rows - 1)) * stride + x;
      __builtin_memset(granule.pixels[y], row[columns - 1], granule_width);
      __builtin_memcpy(granule.pixels[y], row, columns);
    }
    kernel(plan.detail_table, granule.pixels[0], granule_width, count, granule.coefficients);
    __builtin_memcpy(coefficients + 8 * x, granule.coefficients, bytes_of_blocks(count));
  }
}

void inverse_band(const fxdct_inverse_plan& plan, const int16_t* coefficients, size_t width,
                  size_t rows, uint8_t* pixels, ptrdiff_t stride) {
  auto* const kernel = reinterpret_cast<InverseKernel*>(plan.detail_kernel);
  const size_t direct = direct_width(width, rows);
  if (direct > 0) {
    kernel(plan.detail_table, coefficients, direct / 8, pixels, stride);
  }
  for (size_t x = direct; x < width; x += granule_width) {
    const size_t columns = lesser(width - x, granule_width);
    const size_t count = divide_up<size_t>(columns, 8);
    Granule granule;
    __builtin_memcpy(granule.coefficients, coefficients + 8 * x, bytes_of_blocks(count));
    kernel(plan.detail_table, granule.coefficients, count, granule.pixels[0], granule_width);
    for (size_t y = 0; y < rows; ++y) {
      __builtin_memcpy(pixels + static_cast<ptrdiff_t>(y) * stride + x, granule.pixels[y], columns);
    }
  }
}

template <class Pick>
fxdct_status run_plain(const int16_t* from, size_t count, int16_t* to, fxdct_isa wanted,
                       Pick pick) {
  auto isa = static_cast<Isa>(wanted);
  if (count > 0 && (from == nullptr || to == nullptr)) {
    return FXDCT_ERROR_ARGUMENT;
  }
  if (resolve_isa(isa) != Status::ok) {
    return FXDCT_ERROR_ISA;
  }
  PlainKernel* const kernel = select_kernel(isa, pick);
  const size_t rest = count % block_granule;
  const size_t direct = count - rest;
  kernel(from, direct, to);
  if (rest > 0) {
    int16_t granule[64 * block_granule] = {};
    __builtin_memcpy(granule, from + 64 * direct, bytes_of_blocks(rest));
    kernel(granule, rest, granule);
    __builtin_memcpy(to + 64 * direct, granule, bytes_of_blocks(rest));
  }
  return FXDCT_OK;
}

}  // namespace
}  // namespace fxdct

using namespace fxdct;

fxdct_status fxdct_detail_forward_loeffler(fxdct_forward_plan* plan, const uint16_t* table,
                                           fxdct_isa isa) {
  return init_forward<Method::loeffler>(plan, table, static_cast<Isa>(isa));
}

fxdct_status fxdct_detail_forward_aan(fxdct_forward_plan* plan, const uint16_t* table,
                                      fxdct_isa isa) {
  return init_forward<Method::aan>(plan, table, static_cast<Isa>(isa));
}

fxdct_status fxdct_detail_inverse_loeffler(fxdct_inverse_plan* plan, const uint16_t* table,
                                           fxdct_isa isa) {
  return init_inverse<Method::loeffler>(plan, table, static_cast<Isa>(isa));
}

fxdct_status fxdct_detail_inverse_aan(fxdct_inverse_plan* plan, const uint16_t* table,
                                      fxdct_isa isa) {
  return init_inverse<Method::aan>(plan, table, static_cast<Isa>(isa));
}

void fxdct_forward_blocks(const fxdct_forward_plan* plan, const uint8_t* pixels, ptrdiff_t stride,
                          size_t count, int16_t* coefficients) {
  forward_band(*plan, pixels, stride, 8 * count, 8, coefficients);
}

void fxdct_forward_plane(const fxdct_forward_plan* plan, const uint8_t* pixels, ptrdiff_t stride,
                         size_t width, size_t height, int16_t* coefficients) {
  for (size_t y = 0; y < height; y += 8) {
    forward_band(*plan, pixels + static_cast<ptrdiff_t>(y) * stride, stride, width,
                 lesser<size_t>(height - y, 8), coefficients + 64 * fxdct_block_count(width, y));
  }
}

void fxdct_inverse_blocks(const fxdct_inverse_plan* plan, const int16_t* coefficients, size_t count,
                          uint8_t* pixels, ptrdiff_t stride) {
  inverse_band(*plan, coefficients, 8 * count, 8, pixels, stride);
}

void fxdct_inverse_plane(const fxdct_inverse_plan* plan, const int16_t* coefficients, size_t width,
                         size_t height, uint8_t* pixels, ptrdiff_t stride) {
  for (size_t y = 0; y < height; y += 8) {
    inverse_band(*plan, coefficients + 64 * fxdct_block_count(width, y), width,
                 lesser<size_t>(height - y, 8), pixels + static_cast<ptrdiff_t>(y) * stride,
                 stride);
  }
}

fxdct_status fxdct_forward_dct(const int16_t* samples, size_t count, int16_t* coefficients,
                               fxdct_isa isa) {
  return run_plain(samples, count, coefficients, isa,
                   [](auto tag) { return &BlockKernels<tag()>::plain_forward; });
}

fxdct_status fxdct_inverse_dct(const int16_t* coefficients, size_t count, int16_t* samples,
                               fxdct_isa isa) {
  return run_plain(coefficients, count, samples, isa,
                   [](auto tag) { return &BlockKernels<tag()>::plain_inverse; });
}
