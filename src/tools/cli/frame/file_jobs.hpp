#pragma once

#include <functional>
#include <string>
#include <vector>

#include "frame/command.hpp"

namespace fxdct::cli {

/// The files of a command that takes either IN OUT or FILES... --output-dir DIR.
class FileJobs {
 public:
  /// Several threads may call it at once. It fails by throwing.
  using Convert = std::function<void(const std::string& input, const std::string& output)>;

  void declare(Arguments& arguments, const std::string& help);

  /// Throws `UsageError` unless the files are given in one of the two ways, and at most one of the
  /// inputs and of `side_inputs`, which options name, is standard input.
  void check(const std::vector<std::string>& side_inputs) const;

  [[nodiscard]] bool to_folder() const { return !folder_.empty(); }

  /// An output in the folder has the name of its input, with `extension`. There, a failure is
  /// reported and the other files go on.
  void run(const std::string& extension, const Convert& convert) const;

 private:
  [[nodiscard]] std::vector<std::string> name_outputs(const std::string& extension) const;

  std::vector<std::string> paths_;
  std::string folder_;
  std::size_t threads_ = 0;
};

}  // namespace fxdct::cli
