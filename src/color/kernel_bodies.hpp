// Defines the colour and resampling kernels for one back end, whose lanes are included first.
#pragma once

#include "color/bayer.hpp"
#include "color/kernels.hpp"
#include "color/read_quickly.hpp"
#include "color/resample.hpp"
#include "color/write.hpp"

namespace fxdct {

using namespace FXDCT_BACKEND;

static_assert(pixel_granule % pixel_step == 0 && run_width % pixel_step == 0);

template <Isa isa, Format format>
void InputKernels<isa, format>::read(const ReadJob& job) {
  if constexpr (is_bayer(format)) {
    read_bayer(job, format == Format::bayer_grbg || format == Format::bayer_gbrg,
               format == Format::bayer_rggb || format == Format::bayer_grbg);
  } else {
    read_rectangle<format>(job, read_whole_steps<format>);
  }
}

template <Isa isa, Format format>
void QuickInputKernels<isa, format>::read(const ReadJob& job) {
  read_rectangle<format>(job, read_quickly<format>);
}

template <Isa isa, Format format>
void OutputKernels<isa, format>::write(const WriteJob& job) {
  write_rectangle<format>(job);
}

template <Isa isa>
FXDCT_KERNEL void ResampleKernels<isa>::smooth_across(const uint8_t* near, const uint8_t* far,
                                                      size_t count, uint8_t* to) {
  if (far == nullptr) {
    interpolate_row<2, 2, 1>(count, to, [&](size_t i) { return load_bytes(near + i); });
  } else {
    interpolate_row<4, 7, 8>(count, to, [&](size_t i) { return three_to_one(near + i, far + i); });
  }
}

template <Isa isa>
FXDCT_KERNEL void ResampleKernels<isa>::smooth_down(const uint8_t* near, const uint8_t* far,
                                                    int bias, size_t count, uint8_t* to) {
  for (size_t i = 0; i < count; i += lane_count) {
    store_bytes(to + i, shift_right_unsigned<2>(three_to_one(near + i, far + i) + splat(bias)));
  }
}

template struct ResampleKernels<Isa::FXDCT_BACKEND>;

template struct InputKernels<Isa::FXDCT_BACKEND, Format::rgb888>;
template struct InputKernels<Isa::FXDCT_BACKEND, Format::bgr888>;
template struct InputKernels<Isa::FXDCT_BACKEND, Format::rgba8888>;
template struct InputKernels<Isa::FXDCT_BACKEND, Format::bgra8888>;
template struct InputKernels<Isa::FXDCT_BACKEND, Format::rgb565_le>;
template struct InputKernels<Isa::FXDCT_BACKEND, Format::rgb565_be>;
template struct InputKernels<Isa::FXDCT_BACKEND, Format::gray8>;
template struct InputKernels<Isa::FXDCT_BACKEND, Format::yuyv>;
template struct InputKernels<Isa::FXDCT_BACKEND, Format::uyvy>;
template struct InputKernels<Isa::FXDCT_BACKEND, Format::nv12>;
template struct InputKernels<Isa::FXDCT_BACKEND, Format::i420>;
template struct InputKernels<Isa::FXDCT_BACKEND, Format::nv21>;
template struct InputKernels<Isa::FXDCT_BACKEND, Format::yvyu>;
template struct InputKernels<Isa::FXDCT_BACKEND, Format::i422>;
template struct InputKernels<Isa::FXDCT_BACKEND, Format::i444>;
template struct InputKernels<Isa::FXDCT_BACKEND, Format::bayer_rggb>;
template struct InputKernels<Isa::FXDCT_BACKEND, Format::bayer_bggr>;
template struct InputKernels<Isa::FXDCT_BACKEND, Format::bayer_grbg>;
template struct InputKernels<Isa::FXDCT_BACKEND, Format::bayer_gbrg>;

template struct QuickInputKernels<Isa::FXDCT_BACKEND, Format::rgb888>;
template struct QuickInputKernels<Isa::FXDCT_BACKEND, Format::bgr888>;
template struct QuickInputKernels<Isa::FXDCT_BACKEND, Format::rgba8888>;
template struct QuickInputKernels<Isa::FXDCT_BACKEND, Format::bgra8888>;
template struct QuickInputKernels<Isa::FXDCT_BACKEND, Format::rgb565_le>;
template struct QuickInputKernels<Isa::FXDCT_BACKEND, Format::rgb565_be>;

template struct OutputKernels<Isa::FXDCT_BACKEND, Format::rgb888>;
template struct OutputKernels<Isa::FXDCT_BACKEND, Format::bgr888>;
template struct OutputKernels<Isa::FXDCT_BACKEND, Format::rgba8888>;
template struct OutputKernels<Isa::FXDCT_BACKEND, Format::bgra8888>;
template struct OutputKernels<Isa::FXDCT_BACKEND, Format::rgb565_le>;
template struct OutputKernels<Isa::FXDCT_BACKEND, Format::rgb565_be>;
template struct OutputKernels<Isa::FXDCT_BACKEND, Format::gray8>;

}  // namespace fxdct
