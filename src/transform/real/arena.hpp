#pragma once

#include "transform/memory.hpp"
#include "transform/real/tables.hpp"

namespace fxdct::transform {

/// The size of a buffer that holds `bytes` from a cache line on, wherever it lies. 0 if that is
/// past the address space.
constexpr std::size_t size_at_any_alignment(std::uint64_t bytes) {
  const std::uint64_t size = bytes + cache_line - 1;
  return size <= PTRDIFF_MAX ? static_cast<std::size_t>(size) : 0;
}

/// Deals out a workspace in cache lines. Without one it only counts, so one function can both size
/// and lay out a plan.
class Arena {
 public:
  Arena() = default;
  explicit Arena(void* workspace) : base_(align_up<unsigned char>(workspace, cache_line)) {}

  template <class T>
  T* take(std::uint64_t count) {
    void* const place = base_ == nullptr ? nullptr : base_ + static_cast<std::size_t>(used_);
    used_ += round_up(count * sizeof(T), cache_line);
    return static_cast<T*>(place);
  }

  template <class Real>
  Split<Real> take_split(std::uint64_t count) {
    return {take<Real>(count), take<Real>(count)};
  }

  [[nodiscard]] std::size_t workspace_size() const { return size_at_any_alignment(used_); }

 private:
  unsigned char* base_ = nullptr;
  std::uint64_t used_ = 0;
};

}  // namespace fxdct::transform
