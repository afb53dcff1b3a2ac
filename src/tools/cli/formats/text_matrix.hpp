// A vector or a matrix as people type, paste and save it.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace fxdct::cli {

/// What a comma between two digits means.
enum class Comma { detect, separator, decimal };

struct TextMatrix {
  std::size_t rows = 0;
  std::size_t columns = 0;
  std::vector<double> values;      ///< finite, row by row
  std::size_t doubtful_title = 0;  ///< the line of a title that might be a mistyped row, or 0
};

/// Takes UTF-8 with "\n" line ends. Where the text has no reading or more than one, it throws a
/// `ContentError` that names the line.
TextMatrix parse_text_matrix(std::string_view text, Comma comma = Comma::detect);

}  // namespace fxdct::cli
