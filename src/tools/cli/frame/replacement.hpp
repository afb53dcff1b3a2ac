// Keeps a slip on the command line, such as `encode *.png`, from destroying a file.
#pragma once

#include <string>

#include "formats/file_format.hpp"

namespace fxdct::cli {

/// Throws `Error` if the regular file at `path` holds another format than `format`, unless it is
/// the command's input. `input_path` is empty for a command that has none.
void check_replaceable(const std::string& path, FileFormat format, const std::string& input_path);

/// Warns if the extension of `path` stands for another format than `format`.
void warn_if_misnamed(const std::string& path, FileFormat format);

}  // namespace fxdct::cli
