#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "formats/file_format.hpp"

namespace fxdct::cli {

/// Whether `path` is "-" or another name for standard output.
bool is_standard_output(const std::string& path);

/// Whether `path` is written as it stands: standard output, a device or a pipe.
bool is_stream(const std::string& path);

/// Whether two output paths lead to one file.
bool is_same_output(const std::string& a, const std::string& b);

/// A file that appears whole or not at all. Its bytes go to a temporary file in the same folder,
/// which takes the destination's place in `commit`. A symbolic link is followed, and a replaced
/// file keeps its permissions. Streams are written directly. Failures throw `Error`.
class OutputFile {
 public:
  /// Refuses to replace a file of another format than `format`, unless it is the one at
  /// `input_path`. That is empty for a command with no input.
  OutputFile(const std::string& path, FileFormat format, const std::string& input_path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] bool seekable() const { return !destination_.empty(); }

  void write(const void* data, std::size_t size);
  void write(std::string_view bytes) { write(bytes.data(), bytes.size()); }

  /// For a seekable file. It does not move the position of `write`.
  void write_at(std::uint64_t offset, const void* data, std::size_t size);

  void commit();

 private:
  void open_stream(const std::string& path);
  void open_temporary();
  void name_temporary();
  [[noreturn]] void fail(const char* action) const;

  std::string name_;
  std::string destination_;  ///< empty for a stream
  std::string temporary_;    ///< empty while the temporary file has no name
  bool replaces_ = false;
  int descriptor_ = -1;
};

}  // namespace fxdct::cli
