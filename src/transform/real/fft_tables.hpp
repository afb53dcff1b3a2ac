// Plans the complex FFT of any length.
#pragma once

#include "transform/real/arena.hpp"
#include "transform/real/math.hpp"

namespace fxdct::transform {

/// Whether every prime factor of `length` has a butterfly of its own.
bool has_fast_radices(std::size_t length);

/// Sets the lengths and reserves the tables. The grid is reserved if any back end has several
/// lanes.
template <class Real>
FftTables<Real> reserve_fft(std::size_t length, bool with_grid, Arena& arena);

/// Chooses the grid for a back end, and computes the tables.
template <class Real>
void fill_fft(FftTables<Real>& fft, std::size_t lanes);

template <class Real>
void put(Split<Real> table, std::size_t k, Phasor value) {
  table.re[k] = static_cast<Real>(value.re);
  table.im[k] = static_cast<Real>(value.im);
}

}  // namespace fxdct::transform
