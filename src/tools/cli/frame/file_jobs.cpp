#include "frame/file_jobs.hpp"

#include <sys/stat.h>

#include <atomic>
#include <cctype>
#include <filesystem>
#include <map>
#include <set>
#include <system_error>
#include <thread>

#include "formats/text.hpp"
#include "frame/console.hpp"
#include "frame/error.hpp"
#include "frame/signal_cleanup.hpp"

namespace fxdct::cli {
namespace {

namespace fs = std::filesystem;

/// The names in the output folder that are spoken for.
class TakenNames {
 public:
  explicit TakenNames(const std::vector<std::string>& inputs) {
    for (const std::string& input : inputs) {
      take_file(input);
    }
  }

  /// False if `path` was taken before, or leads to an input or to another output.
  bool take(const std::string& path) {
    // Memory cards and macOS do not tell capitals from small letters.
    std::string folded = path;
    for (char& letter : folded) {
      letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    }
    return names_.insert(folded).second && take_file(path);
  }

 private:
  bool take_file(const std::string& path) {
    struct stat file {};
    return ::stat(path.c_str(), &file) != 0 || files_.emplace(file.st_dev, file.st_ino).second;
  }

  std::set<std::string> names_;
  std::set<std::pair<dev_t, ino_t>> files_;
};

/// Calls `work` on this thread and on others, as far as the system gives them.
void run_on_threads(std::size_t count, const std::function<void()>& work) {
  std::vector<std::thread> others;
  others.reserve(count);
  try {
    while (others.size() + 1 < count) {
      others.emplace_back(work);
    }
  } catch (const std::system_error&) {
  }
  work();
  for (std::thread& thread : others) {
    thread.join();
  }
}

}  // namespace

void FileJobs::declare(Arguments& arguments, const std::string& help) {
  arguments.usage("IN OUT");
  arguments.usage("FILES... --output-dir DIR");
  arguments.paths("FILES", paths_, help).required = false;
  arguments.path("--output-dir", folder_, "Take all FILES as inputs, and write the results here")
      .placeholder = "DIR";
  arguments
      .integer("--jobs", threads_, 1, most_open_outputs,
               "The files to work on at once; one for each core if not given")
      .alias = "-j";
}

void FileJobs::check(const std::vector<std::string>& side_inputs) const {
  if (paths_.empty() || (!to_folder() && paths_.size() == 1)) {
    throw UsageError(std::string(paths_.empty() ? "no input is named" : "OUT is missing") +
                     "; give IN OUT, or FILES... --output-dir DIR");
  }
  if (!to_folder() && paths_.size() > 2) {
    throw UsageError(quote(paths_[2]) +
                     " is a third file after IN and OUT; for many inputs, add --output-dir DIR");
  }
  if (to_folder() && std::count(paths_.begin(), paths_.end(), "-") > 0) {
    throw UsageError("standard input has no name to give its output in --output-dir");
  }
  if (std::count(side_inputs.begin(), side_inputs.end(), "-") + (paths_[0] == "-" ? 1 : 0) > 1) {
    throw UsageError("only one file can come from standard input");
  }
}

/// Every input that can have its own name gets it, and the others then the first free number.
std::vector<std::string> FileJobs::name_outputs(const std::string& extension) const {
  const auto stem_of = [this](const std::string& input) {
    return (folder_ / fs::path(input).stem()).string();
  };
  TakenNames taken(paths_);
  std::vector<std::string> outputs;
  outputs.reserve(paths_.size());
  for (const std::string& input : paths_) {
    const std::string path = stem_of(input) + extension;
    outputs.push_back(taken.take(path) ? path : "");
  }
  std::map<std::string, std::size_t> numbers_tried;
  for (std::size_t i = 0; i < paths_.size(); ++i) {
    const std::string stem = stem_of(paths_[i]);
    while (outputs[i].empty()) {
      std::string path = stem;
      path += '-' + std::to_string(++numbers_tried[stem] + 1) + extension;
      if (taken.take(path)) {
        note(paths_[i] + ": its output is " + path + ", since its own name is taken");
        outputs[i] = path;
      }
    }
  }
  return outputs;
}

void FileJobs::run(const std::string& extension, const Convert& convert) const {
  if (!to_folder()) {
    convert(paths_[0], paths_[1]);
    return;
  }
  if (std::error_code error; !fs::create_directories(folder_, error) && error) {
    throw Error(folder_ + ": cannot create the folder: " + error.message());
  }
  const std::vector<std::string> outputs = name_outputs(extension);
  print_remarks();
  FileCounter counter(paths_.size());
  std::atomic<std::size_t> next = 0;
  const std::size_t wanted = threads_ > 0 ? threads_ : std::thread::hardware_concurrency();
  run_on_threads(std::min({wanted, paths_.size(), most_open_outputs}), [&] {
    for (std::size_t i = next++; i < paths_.size(); i = next++) {
      try {
        convert(paths_[i], outputs[i]);
        print_remarks();
      } catch (const std::exception& error) {
        report_failure(error.what());
      }
      counter.count_one();
    }
  });
}

}  // namespace fxdct::cli
