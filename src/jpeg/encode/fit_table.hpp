// Huffman tables that fit a picture (ITU-T T.81, annex K.2), with ties broken as libjpeg breaks
// them.
#pragma once

#include <stddef.h>
#include <stdint.h>

namespace fxdct::encoding {

/// Each symbol starts as a tree of its own. A tree is a chain of symbols, whose first has the
/// weight.
struct Forest {
  size_t weight[257];
  uint16_t next[257];
  uint8_t depth[257];
};

/// Makes a table, as a DHT segment holds it, for the counts in the first 256 weights. At least one
/// of them is not zero.
void fit_table(Forest& forest, uint8_t* spec);

}  // namespace fxdct::encoding
