// Run-time choice of a back end, one kernel at a time.
//
// Kernels are static members of class templates over `Isa`. Each back end's source under platform/
// sets FXDCT_BACKEND to its name, defines them for that `Isa`, and keeps all else in the namespace
// of that name, so the linker never merges code built with different flags. No table names every
// kernel: a program links those that it selects.
#pragma once

#include "base/language.hpp"
#include "family.hpp"

namespace fxdct {

template <Isa isa>
using IsaTag = Tag<Isa, isa>;

template <Isa... isas>
Status resolve_isa(Isa& isa, IsaSet<isas...> /*set*/) {
  const auto take = [&isa](Isa candidate) {
    const bool usable = (isa == Isa::best || isa == candidate) && cpu_supports(candidate);
    if (usable) {
      isa = candidate;
    }
    return usable;
  };
  return (take(isas) || ...) ? Status::ok : Status::error_isa;
}

/// Replaces `best` by a back end, and checks that a named one can run here.
inline Status resolve_isa(Isa& isa) { return resolve_isa(isa, CompiledIsas{}); }

template <class Pick, Isa first, Isa... rest>
auto select_kernel([[maybe_unused]] Isa isa, Pick pick, IsaSet<first, rest...> /*set*/) {
  if constexpr (sizeof...(rest) > 0) {
    if (isa != first) {
      return select_kernel(isa, pick, IsaSet<rest...>{});
    }
  }
  return pick(IsaTag<first>{});
}

/// Returns `pick(IsaTag<isa>{})` for a resolved `isa`.
template <class Pick>
auto select_kernel(Isa isa, Pick pick) {
  return select_kernel(isa, pick, CompiledIsas{});
}

}  // namespace fxdct
