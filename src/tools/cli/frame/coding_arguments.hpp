#pragma once

#include <string>
#include <vector>

#include "frame/command.hpp"
#include "fxdct/encoder.hpp"

namespace fxdct::cli {

/// The options that change how a JPEG file is packed, and not its pixels.
class CodingArguments {
 public:
  void declare(Arguments& arguments, EncoderOptions& options);

  [[nodiscard]] const std::string& script_path() const { return script_path_; }

  /// Reads the scan script, if one is named. `options` then points into this object.
  void load_script(EncoderOptions& options);

 private:
  std::string script_path_;
  std::vector<ScriptScan> scans_;
};

}  // namespace fxdct::cli
