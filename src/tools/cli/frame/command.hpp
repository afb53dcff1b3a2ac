// A command declares its arguments as plain data, from which come the parser, the help, the man
// page and the completion.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace fxdct::cli {

struct Argument {
  std::string name;         ///< "IN" for a positional argument, or "--quality"
  std::string placeholder;  ///< stands for the value in the help; empty for a flag
  std::string help;
  std::function<void(const std::string&)> store;  ///< throws `UsageError` with the cause alone
  bool required = false;
  bool repeats = false;              ///< a positional argument that takes all the words left
  std::string alias{};               ///< another name, such as "-q"
  std::vector<std::string> words{};  ///< the values of a choice

  [[nodiscard]] bool is_option() const { return name.front() == '-'; }
};

struct Example {
  std::string words;  ///< what follows "fxdct COMMAND"
  std::string purpose;
};

/// A whole decimal number and nothing else.
std::optional<std::int64_t> parse_integer(std::string_view text);

/// The same, or a `UsageError` that gives the range.
std::int64_t parse_integer(std::string_view text, std::int64_t least, std::int64_t most);

/// Each call binds an argument to a variable, which keeps its value if the argument is absent.
class Arguments {
 public:
  template <class Value>
  using Choices = std::vector<std::pair<std::string, Value>>;

  Argument& add(Argument argument) { return list_.emplace_back(std::move(argument)); }

  /// A required positional path, or an option if `name` starts with dashes.
  Argument& path(const std::string& name, std::string& value, const std::string& help);

  /// One or more positional paths.
  Argument& paths(const std::string& name, std::vector<std::string>& values,
                  const std::string& help);

  Argument& flag(const std::string& name, bool& value, const std::string& help);

  /// The help gains the range, and the default if `value` lies in the range.
  template <class Integer>
  Argument& integer(const std::string& name, Integer& value, std::int64_t least, std::int64_t most,
                    const std::string& help) {
    return add({name, "N", help + describe_range(static_cast<std::int64_t>(value), least, most),
                [&value, least, most](const std::string& text) {
                  value = static_cast<Integer>(parse_integer(text, least, most));
                }});
  }

  /// One of some words, in any case, in British spelling too, and with or without colons and
  /// underscores. The help gains them, and the default. A word with the meaning of an earlier one
  /// is a synonym, which is taken but not listed.
  template <class Value>
  Argument& choice(const std::string& name, Value& value, const Choices<Value>& choices,
                   const std::string& help) {
    std::vector<std::string> words;
    std::vector<std::string> listed;
    std::string preset;
    for (const auto& choice : choices) {
      const auto same = [&choice](const auto& other) { return other.second == choice.second; };
      words.push_back(choice.first);
      if (&*std::find_if(choices.begin(), choices.end(), same) == &choice) {
        listed.push_back(choice.first);
        preset = choice.second == value ? choice.first : preset;
      }
    }
    return add_choice(name, words, listed, preset, help,
                      [&value, choices](std::size_t index) { value = choices[index].second; });
  }

  /// For the help and the man page. `words` follow "fxdct COMMAND".
  void example(const std::string& words, const std::string& purpose) {
    examples_.push_back({words, purpose});
  }

  /// A way to give the positional arguments, where their names alone do not say it.
  void usage(const std::string& words) { usages_.push_back(words); }

  [[nodiscard]] const std::vector<Argument>& list() const { return list_; }
  [[nodiscard]] const std::vector<Example>& examples() const { return examples_; }
  [[nodiscard]] std::vector<std::string> usages() const;

 private:
  static std::string describe_range(std::int64_t preset, std::int64_t least, std::int64_t most);
  Argument& add_choice(const std::string& name, const std::vector<std::string>& words,
                       const std::vector<std::string>& listed, const std::string& preset,
                       const std::string& help, const std::function<void(std::size_t)>& store);

  std::vector<Argument> list_;
  std::vector<Example> examples_;
  std::vector<std::string> usages_;
};

class Command {
 public:
  virtual ~Command() = default;

  /// Binds the arguments to the command's members.
  virtual void declare(Arguments& arguments) = 0;

  /// Fails by throwing `Error`.
  virtual void run() = 0;
};

struct CommandEntry {
  const char* name;
  const char* summary;
  std::unique_ptr<Command> (*make)();
};

// Each of these is defined in NAME_command.cpp, and listed in main.cpp.
std::unique_ptr<Command> make_audio_command();
std::unique_ptr<Command> make_basis_command();
std::unique_ptr<Command> make_compare_command();
std::unique_ptr<Command> make_cut_command();
std::unique_ptr<Command> make_dct_command();
std::unique_ptr<Command> make_decode_command();
std::unique_ptr<Command> make_encode_command();
std::unique_ptr<Command> make_info_command();
std::unique_ptr<Command> make_inspect_command();
std::unique_ptr<Command> make_isa_command();
std::unique_ptr<Command> make_roundtrip_command();
std::unique_ptr<Command> make_sample_command();
std::unique_ptr<Command> make_signal_command();
std::unique_ptr<Command> make_spectrum_command();
std::unique_ptr<Command> make_transform_command();

}  // namespace fxdct::cli
