// The factors of kernels/reductions.hpp, and the layout of scratch memory.
#include "transform/real/dct_tables.hpp"

#include <algorithm>
#include <new>

#include "base/dispatch.hpp"
#include "transform/real/fft_tables.hpp"

// The back ends define the instances of `BackendDct::kernels`.
#ifdef __clang__
#pragma clang diagnostic ignored "-Wundefined-var-template"
#endif

namespace fxdct::transform {
namespace {

using detail::DctTables;
using std::size_t;

/// A transform as `scale` times its sums of cosines, with a further weight on the inputs and the
/// outputs that lie on a mirror: both ends of type I, output 0 of II, and input 0 of III.
struct Weights {
  double scale;
  double mirrored_input;
  double mirrored_output;
};

Weights weights_of(size_t length, const DctOptions& options) {
  const auto span = static_cast<double>(options.type == DctType::i ? length - 1 : length);
  if (options.norm == Norm::ortho) {
    constexpr double root_half = unit_root(1, 8).re;
    return {square_root(2 / span), root_half, root_half};
  }
  return {options.inverse ? 1 / span : 2, 0.5, 1};
}

DctType computed_type(const DctOptions& options) {
  if (options.inverse && options.type == DctType::ii) {
    return DctType::iii;
  }
  return options.inverse && options.type == DctType::iii ? DctType::ii : options.type;
}

size_t fft_length(size_t length, DctType type) {
  if (type == DctType::i) {
    return length - 1;
  }
  return length % 2 == 0 ? length / 2 : length;
}

template <class Real, Isa... isas>
size_t most_lanes(IsaSet<isas...> /*set*/) {
  return std::max({BackendDct<isas, Real>::kernels.lanes...});
}

/// The steps around the FFT need four vectors. Below 64, the matrix is also faster up to seven, and
/// wherever the FFT has a large radix.
bool needs_matrix(size_t length, DctType type, size_t lanes) {
  const bool faster = length <= 7 * lanes || !has_fast_radices(fft_length(length, type));
  return lanes > 1 && (length < 4 * lanes || (length < 64 && faster));
}

template <class Real>
void fill_packed(DctTables<Real>& tables, const Weights& weights) {
  const size_t m = tables.fft.length;
  const bool type1 = tables.type == DctType::i;
  // The mirrored input of type I holds all values twice, but for its ends.
  const double scale = type1 ? weights.scale / 2 : weights.scale;
  for (size_t k = 1; k <= m / 2; ++k) {
    const Phasor shift = scale / 2 * (type1 ? Phasor{1, 0} : unit_root(k, 8 * m));
    put(tables.a, k, conjugate(shift));
    put(tables.b, k, conjugate(shift * Phasor{0, -1} * unit_root(k, 2 * m)));
  }
  const bool type3 = tables.type == DctType::iii;
  const double first = scale * (type3 ? weights.mirrored_input : weights.mirrored_output);
  tables.first_factor = static_cast<Real>(first);
  tables.last_factor = static_cast<Real>(type1 ? first : scale * unit_root(1, 8).re);
  tables.end_weight = static_cast<Real>(2 * weights.mirrored_input);
}

template <class Real>
void fill_even_dct4(const DctTables<Real>& tables, const Weights& weights) {
  const double half_scale = square_root(weights.scale);
  for (size_t k = 0; k < tables.fft.length; ++k) {
    put(tables.a, k, half_scale * unit_root(8 * k + 1, std::uint64_t{16} * tables.length));
  }
}

template <class Real>
void fill_odd(const DctTables<Real>& tables, const Weights& weights) {
  const size_t n = tables.length;
  for (size_t k = 0; k < n; ++k) {
    if (tables.type == DctType::iv) {
      // In Makhoul's order, the odd inputs of this type change their sign.
      put(tables.a, k, (2 * k < n ? 1 : -1) * unit_root(k, 2 * n));
      put(tables.b, k, weights.scale * unit_root(2 * k + 1, 8 * n));
    } else {
      const bool type3 = tables.type == DctType::iii;
      const double mirrored = type3 ? weights.mirrored_input : weights.mirrored_output;
      put(type3 ? tables.a : tables.b, k,
          weights.scale * (k == 0 ? mirrored : 1) * unit_root(k, 4 * n));
    }
  }
}

template <class Real>
void fill_matrix(const DctTables<Real>& tables, const Weights& weights) {
  const DctType type = tables.type;
  const size_t span = type == DctType::i ? tables.length - 1 : tables.length;
  for (size_t n = 0; n < tables.length; ++n) {
    const size_t n_halves = 2 * n + (type == DctType::ii || type == DctType::iv ? 1 : 0);
    const double scale = weights.scale * (n_halves % (2 * span) == 0 ? weights.mirrored_input : 1);
    Real* const row = tables.matrix + n * tables.matrix_stride;
    std::fill(row + tables.length, row + tables.matrix_stride, Real{0});
    for (size_t k = 0; k < tables.length; ++k) {
      const size_t k_halves = 2 * k + (type == DctType::iii || type == DctType::iv ? 1 : 0);
      const double weight = k_halves % (2 * span) == 0 ? weights.mirrored_output : 1;
      row[k] = static_cast<Real>(scale * weight * unit_root(n_halves * k_halves, 8 * span).re);
    }
  }
}

/// An odd number of cache lines, so that arrays this far apart start in different cache sets.
template <class Real>
std::uint64_t span_for(std::uint64_t values) {
  constexpr size_t line = cache_line / sizeof(Real);
  return (round_up(values, line) / line | 1) * line;
}

template <class Real>
void lay_out_scratch(DctTables<Real>& tables) {
  const FftTables<Real>& fft = tables.fft;
  const size_t lanes = tables.kernels->lanes;
  // A span past the address space is held to a value that no scratch size can meet.
  const auto span = [](std::uint64_t values) {
    return static_cast<size_t>(std::min<std::uint64_t>(span_for<Real>(values), PTRDIFF_MAX));
  };
  const std::uint64_t whole = fft.whole.length;
  const std::uint64_t grid =
      std::uint64_t{round_up(fft.down.length, lanes)} * round_up(fft.across.length, lanes);
  tables.single_span = span(std::max(whole, grid) + lanes);
  tables.bundle_span = span((whole + 1) * lanes);
  tables.input_span = span(std::uint64_t{tables.length} * lanes);
  const size_t strip_bytes = FXDCT_SMALL_MEMORY ? 0 : 8 * cache_line;
  tables.strip_bundles = std::max<size_t>(1, strip_bytes / (lanes * sizeof(Real)));
}

}  // namespace

Status check_dct(size_t length, const DctOptions& options) {
  if (options.type < DctType::i || options.type > DctType::iv ||
      (options.norm != Norm::ortho && options.norm != Norm::none)) {
    return Status::error_argument;
  }
  const size_t least = options.type == DctType::i ? 2 : 1;
  return length < least || length > max_dct_length ? Status::error_size : Status::ok;
}

template <class Real>
DctTables<Real>* reserve_dct(size_t length, const DctOptions& options, Arena& arena) {
  void* const place = arena.take<DctTables<Real>>(1);
  const size_t lanes = most_lanes<Real>(CompiledIsas{});
  DctTables<Real> tables{};
  tables.type = computed_type(options);
  tables.length = length;
  tables.fft = reserve_fft<Real>(fft_length(length, tables.type), lanes > 1, arena);
  const bool odd = tables.fft.length == length;
  const size_t factors =
      odd || tables.type == DctType::iv ? tables.fft.length : tables.fft.length / 2 + 1;
  if (!odd || tables.type != DctType::ii) {
    tables.a = arena.take_split<Real>(factors);
  }
  if (tables.type != (odd ? DctType::iii : DctType::iv)) {
    tables.b = arena.take_split<Real>(factors);
  }
  if (needs_matrix(length, tables.type, lanes)) {
    tables.matrix = arena.take<Real>(length * round_up(length, lanes));
  }
  return place == nullptr ? nullptr : new (place) DctTables<Real>(tables);
}

template <class Real>
void fill_dct(DctTables<Real>& tables, const DctOptions& options, Isa isa) {
  tables.kernels =
      select_kernel(isa, [](auto tag) { return &BackendDct<decltype(tag)::value, Real>::kernels; });
  const size_t lanes = tables.kernels->lanes;
  fill_fft(tables.fft, lanes);
  lay_out_scratch(tables);

  const Weights weights = weights_of(tables.length, options);
  if (tables.fft.length == tables.length) {
    fill_odd(tables, weights);
  } else if (tables.type == DctType::iv) {
    fill_even_dct4(tables, weights);
  } else {
    fill_packed(tables, weights);
  }
  if (needs_matrix(tables.length, tables.type, lanes)) {
    tables.matrix_stride = round_up(tables.length, lanes);
    tables.bundles_by_matrix = tables.length <= (tables.length % 2 == 0 ? 12 : 23);
    fill_matrix(tables, weights);
  } else {
    tables.matrix = nullptr;
  }
}

template DctTables<float>* reserve_dct(size_t, const DctOptions&, Arena&);
template DctTables<double>* reserve_dct(size_t, const DctOptions&, Arena&);
template void fill_dct(DctTables<float>&, const DctOptions&, Isa);
template void fill_dct(DctTables<double>&, const DctOptions&, Isa);

}  // namespace fxdct::transform
