#include "frame/replacement.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include "frame/console.hpp"
#include "frame/error.hpp"

namespace fxdct::cli {
namespace {

bool is_input(const std::string& path, const std::string& input_path) {
  struct stat output {};
  struct stat input {};
  const int failed =
      input_path == "-" ? ::fstat(STDIN_FILENO, &input) : ::stat(input_path.c_str(), &input);
  return failed == 0 && ::stat(path.c_str(), &output) == 0 && input.st_dev == output.st_dev &&
         input.st_ino == output.st_ino;
}

}  // namespace

void check_replaceable(const std::string& path, FileFormat format, const std::string& input_path) {
  if (is_input(path, input_path)) {
    return;
  }
  const std::string written = format_name(format);
  Input existing(path);
  const std::string held(format_of_content(existing));
  // Bytes of no known format under a fitting name are what a failed download or a crash leaves.
  const std::string_view named = format_of_name(path);
  const bool spoiled = held.empty() && named == written;
  // Raw pixels have no signature, and may begin like one by chance.
  const bool may_be_raw =
      format == FileFormat::raw && (named == written || (named.empty() && held.empty()));
  if (held != written && !spoiled && !may_be_raw && !existing.peek(1).empty()) {
    throw Error(path + ": will not replace " +
                (held.empty() ? "a file of another format" : "this " + held + " file") + " with " +
                written + "; name another output, or remove it first");
  }
}

void warn_if_misnamed(const std::string& path, FileFormat format) {
  const std::string named(format_of_name(path));
  if (!named.empty() && named != format_name(format)) {
    warn(path + ": the file is " + format_name(format) + ", though its name says " + named);
  }
}

}  // namespace fxdct::cli
