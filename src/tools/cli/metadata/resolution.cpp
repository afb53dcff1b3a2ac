#include "metadata/resolution.hpp"

#include <algorithm>
#include <cmath>

namespace fxdct::cli {
namespace {

using Unit = Resolution::Unit;

double metres_in(Unit unit) {
  if (unit == Unit::inch) {
    return 0.0254;
  }
  return unit == Unit::centimetre ? 0.01 : 1;
}

StoredResolution rounded(const Resolution& resolution, double most) {
  const double x = std::round(resolution.x);
  const double y = std::round(resolution.y);
  if (!resolution.known() || std::min(x, y) < 1 || std::max(x, y) > most) {
    return {};
  }
  return {resolution.unit, static_cast<std::uint32_t>(x), static_cast<std::uint32_t>(y)};
}

bool is_whole(const Resolution& resolution) {
  return std::abs(resolution.x - std::round(resolution.x)) < 1e-6 &&
         std::abs(resolution.y - std::round(resolution.y)) < 1e-6;
}

}  // namespace

Resolution Resolution::in(Unit other) const {
  const double factor = metres_in(other) / metres_in(unit);
  return {other, x * factor, y * factor};
}

StoredResolution for_jfif(const Resolution& resolution) {
  constexpr double most = UINT16_MAX;
  if (resolution.unit == Unit::none) {
    const double excess = std::max({resolution.x / most, resolution.y / most, 1.0});
    return rounded({Unit::none, resolution.x / excess, resolution.y / excess}, most);
  }
  const StoredResolution inches = rounded(resolution.in(Unit::inch), most);
  const Resolution centimetres = resolution.in(Unit::centimetre);
  const bool metric = resolution.unit != Unit::inch && is_whole(centimetres);
  return metric || inches.x == 0 ? rounded(centimetres, most) : inches;
}

StoredResolution per_metre(const Resolution& resolution) {
  return rounded(resolution.unit == Unit::none ? resolution : resolution.in(Unit::metre),
                 INT32_MAX);
}

}  // namespace fxdct::cli
