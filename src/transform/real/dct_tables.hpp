// Plans the DCT along one axis.
#pragma once

#include "transform/real/arena.hpp"

namespace fxdct::transform {

Status check_dct(std::size_t length, const DctOptions& options);

/// Reserves the tables of a checked transform, and returns them unless the arena only counts.
template <class Real>
detail::DctTables<Real>* reserve_dct(std::size_t length, const DctOptions& options, Arena& arena);

/// Computes reserved tables for a resolved back end.
template <class Real>
void fill_dct(detail::DctTables<Real>& tables, const DctOptions& options, Isa isa);

}  // namespace fxdct::transform
