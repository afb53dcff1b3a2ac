// Tells file formats apart, by content and by name.
#pragma once

#include <string>
#include <string_view>

#include "frame/input.hpp"

namespace fxdct::cli {

/// The formats that the tool writes.
enum class FileFormat { pnm, bmp, png, jpeg, wav, raw };

/// Editors put this in front of an ASCII file.
constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

/// "PNM", "BMP", "PNG", "JPEG", "WAV" or "raw pixels".
const char* format_name(FileFormat format);

/// The name of the format that the next bytes begin, which may be one that the tool cannot read.
/// Empty if it is unknown.
std::string_view format_of_content(Input& input);

/// The same for the format that a path's extension stands for.
std::string_view format_of_name(const std::string& path);

/// In lower case and with its dot, or empty.
std::string extension_of(const std::string& path);

/// A picture's format. Goes by content, never by name. Throws `ContentError` for any other file.
FileFormat detect_format(Input& input);

/// Throws `ContentError` unless the next bytes begin a JPEG file.
void expect_jpeg(Input& input);

}  // namespace fxdct::cli
