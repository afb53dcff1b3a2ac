#include "transform/real/fft_tables.hpp"

namespace fxdct::transform {
namespace {

using std::size_t;

/// A pass of a prime radix p costs about p operations a value. Past this, a convolution is cheaper.
constexpr size_t max_radix = 47;

bool factors_up_to(size_t length, size_t limit) {
  for (size_t factor = 2; factor <= limit; ++factor) {
    while (length % factor == 0) {
      length /= factor;
    }
  }
  return length == 1;
}

/// 4, 5, 6 or 7 times a power of two, with room for the whole chirp.
size_t convolution_length(size_t length) {
  const size_t least = 2 * length - 1;
  size_t unit = 1;
  while (8 * unit < least) {
    unit *= 2;
  }
  return round_up(least, unit);
}

/// Few passes: the twos go in eights and fours, and a last one joins a five or a three.
Passes passes_of(size_t length) {
  Passes passes{length, {}};
  std::uint8_t* next = passes.radices;
  const auto take = [&](size_t radix) {
    const bool divides = length % radix == 0;
    if (divides) {
      *next++ = static_cast<std::uint8_t>(radix);
      length /= radix;
    }
    return divides;
  };
  // Two passes of radix 4 are faster than one of 8 and one of 2.
  while ((length % 32 != 16 || length % 5 == 0) && take(8)) {
  }
  while ((length % 25 == 0 || length % 4 != 0) && take(10)) {
  }
  while (take(4) || take(10) || take(6)) {
  }
  for (size_t radix = 2; radix <= max_radix; ++radix) {
    while (take(radix)) {
    }
  }
  return passes;
}

/// A rough count of the operations on the padded grid while its columns have this length.
std::uint64_t column_cost(size_t length, size_t columns, size_t lanes) {
  const Passes passes = passes_of(length);
  std::uint64_t per_value = columns % lanes == 0 ? 4 : 7;
  for (const std::uint8_t* radix = passes.radices; *radix != 0; ++radix) {
    per_value += *radix <= max_fast_radix ? 6 + *radix / 2 : 8 + 2 * *radix;
  }
  return per_value * length * round_up(columns, lanes);
}

/// The number of rows that wastes the fewest lanes and passes, and is otherwise nearest the square.
size_t grid_rows(size_t length, size_t lanes) {
  size_t best = 1;
  std::uint64_t best_cost = UINT64_MAX;
  for (size_t rows = 1; rows * rows <= length; ++rows) {
    if (length % rows == 0) {
      const size_t columns = length / rows;
      const std::uint64_t cost =
          column_cost(rows, columns, lanes) + column_cost(columns, rows, lanes);
      if (cost <= best_cost) {
        best = rows;
        best_cost = cost;
      }
    }
  }
  return best;
}

template <class Real>
Phasor get(Split<Real> table, size_t k) {
  return {table.re[k], table.im[k]};
}

template <class Real>
Phasor root(const FftTables<Real>& fft, size_t k) {
  return {fft.roots[2 * k], fft.roots[2 * k + 1]};
}

template <class Real>
void fill_grid(FftTables<Real>& fft, size_t lanes) {
  const size_t length = fft.whole.length;
  const size_t rows = grid_rows(length, lanes);
  const size_t columns = length / rows;
  fft.down = passes_of(rows);
  fft.across = passes_of(columns);
  for (size_t row = 0; row < rows; ++row) {
    for (size_t column = 0; column < columns; ++column) {
      put(fft.grid, row * columns + column, root(fft, row * column));
    }
  }
  // The last vector of the last row reads past its end.
  for (size_t k = length; k < length + lanes; ++k) {
    put(fft.grid, k, {0, 0});
  }
}

/// Where an FFT that decimates in time, with these passes, wants input k.
size_t digit_reversed(size_t k, const Passes& passes) {
  const std::uint8_t* end = passes.radices;
  while (*end != 0) {
    ++end;
  }
  size_t place = 0;
  while (end != passes.radices) {
    const size_t radix = *--end;
    place = place * radix + k % radix;
    k /= radix;
  }
  return place;
}

/// Joins the `radix` spectra of `part` values from `first` on, at their bin `bin`.
template <class Real>
void join_spectra(const FftTables<Real>& fft, size_t first, size_t bin, size_t part, size_t radix) {
  const size_t length = fft.whole.length;
  const size_t root_gap = length / radix;
  Phasor turned[max_fast_radix];
  for (size_t k = 0; k < radix; ++k) {
    turned[k] = get(fft.response, first + k * part + bin) * root(fft, k * bin * (root_gap / part));
  }
  for (size_t j = 0; j < radix; ++j) {
    Phasor sum{0, 0};
    for (size_t k = 0; k < radix; ++k) {
      sum = sum + turned[k] * root(fft, j * k % radix * root_gap);
    }
    put(fft.response, first + j * part + bin, sum);
  }
}

/// The response comes from a plain FFT in place, because `init` has no scratch for the kernels.
template <class Real>
void fill_chirp(const FftTables<Real>& fft) {
  const size_t length = fft.whole.length;
  for (size_t k = 0; k < length; ++k) {
    put(fft.response, k, {0, 0});
  }
  for (size_t k = 0; k < fft.length; ++k) {
    const Phasor chirp = unit_root(std::uint64_t{k} * k, 2 * fft.length);
    put(fft.chirp, k, chirp);
    const Phasor tap = 1 / static_cast<double>(length) * conjugate(chirp);
    put(fft.response, digit_reversed(k, fft.whole), tap);
    put(fft.response, digit_reversed((length - k) % length, fft.whole), tap);
  }
  size_t part = 1;
  for (const std::uint8_t* radix = fft.whole.radices; *radix != 0; part *= *radix++) {
    for (size_t first = 0; first < length; first += part * *radix) {
      for (size_t bin = 0; bin < part; ++bin) {
        join_spectra(fft, first, bin, part, *radix);
      }
    }
  }
}

}  // namespace

bool has_fast_radices(size_t length) { return factors_up_to(length, 7); }

template <class Real>
FftTables<Real> reserve_fft(size_t length, bool with_grid, Arena& arena) {
  const size_t whole = factors_up_to(length, max_radix) ? length : convolution_length(length);
  FftTables<Real> fft{};
  fft.length = length;
  fft.whole = passes_of(whole);
  fft.roots = arena.take<Real>(2 * whole);
  if (with_grid) {
    fft.grid = arena.take_split<Real>(whole + cache_line / sizeof(Real));
  }
  if (whole != length) {
    fft.chirp = arena.take_split<Real>(length);
    fft.response = arena.take_split<Real>(whole);
  }
  return fft;
}

template <class Real>
void fill_fft(FftTables<Real>& fft, size_t lanes) {
  for (size_t k = 0; k < fft.whole.length; ++k) {
    put<Real>({fft.roots, fft.roots + 1}, 2 * k, unit_root(k, fft.whole.length));
  }
  if (lanes > 1) {
    fill_grid(fft, lanes);
  }
  if (fft.whole.length != fft.length) {
    fill_chirp(fft);
  }
}

template FftTables<float> reserve_fft(size_t, bool, Arena&);
template FftTables<double> reserve_fft(size_t, bool, Arena&);
template void fill_fft(FftTables<float>&, size_t);
template void fill_fft(FftTables<double>&, size_t);

}  // namespace fxdct::transform
