// What a floating-point plan hands to the kernels. Back ends include this file, so it holds plain
// data and no function that the linker could merge.
#pragma once

#include "fxdct/dct.hpp"

namespace fxdct::transform {

/// Complex values as two arrays.
template <class Real>
struct Split {
  Real* re;
  Real* im;
};

/// Up to here, the radices that plans use have butterflies of their own.
constexpr std::size_t max_fast_radix = 10;

/// A length as the radices of its FFT passes, ended by a zero.
struct Passes {
  std::size_t length;
  std::uint8_t radices[20];
};

template <class Real>
struct FftTables {
  std::size_t length;
  /// The passes that run. They are longer than `length` for Bluestein's convolution.
  Passes whole;
  /// `whole` as a grid of `down.length` rows of `across.length` values.
  Passes down;
  Passes across;
  /// Root k of `whole`, with its two parts side by side.
  Real* roots;
  /// Root (row x column), for each place in the grid.
  Split<Real> grid;
  /// For the convolution only: exp(-pi i k^2 / length), and the spectrum of its conjugate.
  Split<Real> chirp;
  Split<Real> response;
};

template <class Real>
struct Rows {
  Real* first;
  std::ptrdiff_t stride;
};

/// One back end's kernels. Scratch memory is aligned to `cache_line`.
template <class Real>
struct DctKernels {
  using Tables = detail::DctTables<Real>;
  using RowKernel = void (*)(const Tables& tables, Rows<const Real> input, std::size_t count,
                             Rows<Real> output, Real* scratch);

  std::size_t lanes;
  /// One row at a time, with neighbouring values in the lanes.
  RowKernel single_rows;
  /// One row in each lane. Null where there is one lane.
  RowKernel bundled_rows;
  /// One column in each lane, in place.
  void (*columns)(const Tables& tables, Rows<Real> data, std::size_t count, Real* scratch);
};

/// Each back end defines its own.
template <Isa isa, class Real>
struct BackendDct {
  static const DctKernels<Real> kernels;
};

constexpr std::size_t cache_line = 64;

}  // namespace fxdct::transform

namespace fxdct::detail {

template <class Real>
struct DctTables {
  const transform::DctKernels<Real>* kernels;
  /// The sums to compute: an inverse is another type with another scale.
  DctType type;
  std::size_t length;
  transform::FftTables<Real> fft;

  /// The factors around the FFT, scale included. kernels/reductions.hpp derives them.
  transform::Split<Real> a;
  transform::Split<Real> b;
  Real first_factor;
  Real last_factor;
  Real end_weight;

  /// For short lengths, where a plain product is faster: the weights of input n are the row at
  /// `n * matrix_stride`. Null otherwise.
  Real* matrix;
  std::size_t matrix_stride;
  /// The FFT of a bundle fills its lanes, so it overtakes the matrix sooner.
  bool bundles_by_matrix;

  /// Scratch memory holds the FFT's four arrays, this many values apart, for a single row and for a
  /// bundle. Bundles of inputs follow them: one for rows, and `strip_bundles` for columns.
  std::size_t single_span;
  std::size_t bundle_span;
  std::size_t input_span;
  std::size_t strip_bundles;
};

}  // namespace fxdct::detail
