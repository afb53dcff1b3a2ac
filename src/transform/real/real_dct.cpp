// The public plans: they check arguments and choose the kernel.
#include <algorithm>

#include "base/dispatch.hpp"
#include "transform/real/dct_tables.hpp"

namespace fxdct {
namespace {

using detail::DctTables;
using std::size_t;
using transform::Arena;
using transform::check_memory;
using transform::Rows;

template <class Real>
Real* aligned(void* scratch) {
  return transform::align_up<Real>(scratch, transform::cache_line);
}

/// A bundle wastes no lane. It loses where transposing is most of the work, and where its arrays
/// outgrow the second-level cache, or the first if a single row's grid wastes no lane either.
template <class Real>
bool bundles_rows(const DctTables<Real>& tables, size_t count) {
  const size_t lanes = tables.kernels->lanes;
  if (lanes == 1 || count < lanes || tables.length <= 2 * lanes) {
    return false;
  }
  const bool padded = tables.fft.down.length % lanes != 0 || tables.fft.across.length % lanes != 0;
  return tables.bundle_span <= size_t{padded ? 256U : 32U} * 1024 / sizeof(Real);
}

template <class Real>
std::uint64_t bundle_values(const DctTables<Real>& tables, size_t bundles) {
  return std::uint64_t{4} * tables.bundle_span + std::uint64_t{bundles} * tables.input_span;
}

template <class Real>
std::uint64_t row_values(const DctTables<Real>& tables, size_t count) {
  return std::max(std::uint64_t{4} * tables.single_span,
                  bundles_rows(tables, count) ? bundle_values(tables, 1) : 0);
}

template <class Real>
std::uint64_t plane_values(const DctTables<Real>& rows, const DctTables<Real>& columns) {
  // A narrow array fills no whole strip.
  return std::max(row_values(rows, columns.length),
                  bundle_values(columns, std::min(columns.strip_bundles, rows.length)));
}

template <class Real>
size_t scratch_size_of(std::uint64_t values) {
  return transform::size_at_any_alignment(values * sizeof(Real));
}

template <class Real>
void run_rows(const DctTables<Real>& tables, Rows<const Real> input, size_t count,
              Rows<Real> output, void* scratch) {
  const auto& kernels = *tables.kernels;
  const auto kernel = bundles_rows(tables, count) ? kernels.bundled_rows : kernels.single_rows;
  kernel(tables, input, count, output, aligned<Real>(scratch));
}

template <class Real>
bool can_write(Rows<const Real> input, Rows<Real> output, size_t length, size_t count) {
  const auto width = static_cast<std::ptrdiff_t>(length);
  const bool rows_apart = output.stride >= width || output.stride <= -width;
  const bool strides_fit = input.first != output.first || input.stride == output.stride;
  return input.first != nullptr && output.first != nullptr &&
         (count <= 1 || (rows_apart && strides_fit));
}

Status check_plane(size_t width, size_t height, const DctOptions& options) {
  const Status status = transform::check_dct(width, options);
  return status == Status::ok ? transform::check_dct(height, options) : status;
}

}  // namespace

template <class Real>
size_t DctPlan<Real>::workspace_size(size_t length, const DctOptions& options) {
  if (transform::check_dct(length, options) != Status::ok) {
    return 0;
  }
  Arena arena;
  transform::reserve_dct<Real>(length, options, arena);
  return arena.workspace_size();
}

template <class Real>
Status DctPlan<Real>::init(size_t length, const DctOptions& options, void* workspace,
                           size_t workspace_size, Isa isa) {
  tables_ = nullptr;
  Status status = transform::check_dct(length, options);
  if (status == Status::ok) {
    status = check_memory(workspace, workspace_size, DctPlan::workspace_size(length, options));
  }
  if (status == Status::ok) {
    status = resolve_isa(isa);
  }
  if (status == Status::ok) {
    Arena arena(workspace);
    DctTables<Real>* const tables = transform::reserve_dct<Real>(length, options, arena);
    transform::fill_dct(*tables, options, isa);
    tables_ = tables;
  }
  return status;
}

template <class Real>
size_t DctPlan<Real>::scratch_size(size_t count) const {
  return tables_ == nullptr ? 0 : scratch_size_of<Real>(row_values(*tables_, count));
}

template <class Real>
Status DctPlan<Real>::rows(const Real* input, std::ptrdiff_t input_stride, size_t count,
                           Real* output, std::ptrdiff_t output_stride, void* scratch,
                           size_t scratch_size) const {
  if (tables_ == nullptr) {
    return Status::error_call_order;
  }
  const Rows<const Real> from{input, input_stride};
  const Rows<Real> to{output, output_stride};
  if (!can_write(from, to, tables_->length, count)) {
    return Status::error_argument;
  }
  const Status status = check_memory(scratch, scratch_size, this->scratch_size(count));
  if (status == Status::ok) {
    run_rows(*tables_, from, count, to, scratch);
  }
  return status;
}

template <class Real>
size_t Dct2dPlan<Real>::workspace_size(size_t width, size_t height, const DctOptions& options) {
  if (check_plane(width, height, options) != Status::ok) {
    return 0;
  }
  Arena arena;
  transform::reserve_dct<Real>(width, options, arena);
  if (height != width) {
    transform::reserve_dct<Real>(height, options, arena);
  }
  return arena.workspace_size();
}

template <class Real>
Status Dct2dPlan<Real>::init(size_t width, size_t height, const DctOptions& options,
                             void* workspace, size_t workspace_size, Isa isa) {
  rows_ = nullptr;
  Status status = check_plane(width, height, options);
  if (status == Status::ok) {
    status =
        check_memory(workspace, workspace_size, Dct2dPlan::workspace_size(width, height, options));
  }
  if (status == Status::ok) {
    status = resolve_isa(isa);
  }
  if (status == Status::ok) {
    Arena arena(workspace);
    const auto plan = [&](size_t length) {
      DctTables<Real>* const tables = transform::reserve_dct<Real>(length, options, arena);
      transform::fill_dct(*tables, options, isa);
      return tables;
    };
    rows_ = plan(width);
    columns_ = height == width ? rows_ : plan(height);
  }
  return status;
}

template <class Real>
size_t Dct2dPlan<Real>::scratch_size() const {
  return rows_ == nullptr ? 0 : scratch_size_of<Real>(plane_values(*rows_, *columns_));
}

template <class Real>
Status Dct2dPlan<Real>::transform(const Real* input, std::ptrdiff_t input_stride, Real* output,
                                  std::ptrdiff_t output_stride, void* scratch,
                                  size_t scratch_size) const {
  if (rows_ == nullptr) {
    return Status::error_call_order;
  }
  const Rows<const Real> from{input, input_stride};
  const Rows<Real> to{output, output_stride};
  if (!can_write(from, to, rows_->length, columns_->length)) {
    return Status::error_argument;
  }
  const Status status = check_memory(scratch, scratch_size, this->scratch_size());
  if (status == Status::ok) {
    run_rows(*rows_, from, columns_->length, to, scratch);
    columns_->kernels->columns(*columns_, to, rows_->length, aligned<Real>(scratch));
  }
  return status;
}

template class DctPlan<float>;
template class DctPlan<double>;
template class Dct2dPlan<float>;
template class Dct2dPlan<double>;

}  // namespace fxdct
