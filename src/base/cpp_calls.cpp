// The calls of the C++ interface that are not inline. Only these need the C++ library's headers.
#include "fxdct/block.hpp"

namespace fxdct {
namespace {

Table copy_of(const uint16_t* steps) {
  Table table;
  __builtin_memcpy(table.data(), steps, sizeof table);
  return table;
}

}  // namespace

Table luminance_table() { return copy_of(fxdct_luminance_table); }
Table chrominance_table() { return copy_of(fxdct_chrominance_table); }

IsaList available_isas() {
  IsaList list;
  fxdct_isa isas[sizeof list.isas_ / sizeof(Isa)];
  list.size_ = fxdct_available_isas(isas, list.isas_.size());
  for (size_t i = 0; i < list.size_; ++i) {
    list.isas_[i] = static_cast<Isa>(isas[i]);
  }
  return list;
}

}  // namespace fxdct
