#include "frame/command_line.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <cctype>

#include "formats/text.hpp"
#include "frame/error.hpp"
#include "frame/manual.hpp"
#include "frame/report.hpp"

namespace fxdct::cli {
namespace {

using Words = std::vector<std::string>;

bool asks_for_help(const std::string& word) {
  return word == "--help" || word == "-h" || word == "-help";
}

void store_value(const Argument& argument, const std::string& text) {
  try {
    argument.store(text);
  } catch (const UsageError& error) {
    throw UsageError(argument.name + " " + error.what());
  }
}

void add_argument(CLI::App& app, const Argument& argument) {
  const std::string names = argument.name + (argument.alias.empty() ? "" : ',' + argument.alias);
  if (argument.placeholder.empty()) {
    app.add_flag_callback(names, [&argument] { store_value(argument, ""); });
    return;
  }
  const auto store_last = [&argument](const CLI::results_t& texts) {
    store_value(argument, texts.back());
    return true;
  };
  app.add_option(names, store_last)->required(argument.required)->take_last();
}

/// The option that `name` is probably meant to be: cjpeg's spelling of it, its start, or a slip of
/// one letter.
std::string suggestion(const std::string& name, const Arguments& arguments) {
  const std::string typed = "--" + name.substr(std::min(name.find_first_not_of('-'), name.size()));
  for (const Argument& argument : arguments.list()) {
    const std::string& known = argument.name;
    const auto front = std::mismatch(typed.begin(), typed.end(), known.begin(), known.end());
    const auto back = std::mismatch(typed.rbegin(), typed.rend(), known.rbegin(), known.rend());
    const auto shared =
        static_cast<std::size_t>((front.first - typed.begin()) + (back.first - typed.rbegin()));
    if (argument.is_option() && typed.size() > 4 &&
        (front.first == typed.end() || shared + 1 >= std::max(typed.size(), known.size()))) {
      return "; did you mean " + known + "?";
    }
  }
  return "";
}

/// Returns whether help is asked for. CLI11 would blame the word after an unknown option, and read
/// -quality as -q uality.
bool check_options(const Words& words, const Arguments& arguments, const std::string& advice) {
  for (std::size_t i = 0; i < words.size() && words[i] != "--"; ++i) {
    const std::string& word = words[i];
    if (asks_for_help(word)) {
      return true;
    }
    if (word.size() < 2 || word[0] != '-' || std::isdigit(static_cast<unsigned char>(word[1]))) {
      continue;
    }
    const std::string name =
        word.substr(0, word[1] == '-' ? word.find('=') : word.find_first_of("0123456789"));
    const auto known = std::find_if(
        arguments.list().begin(), arguments.list().end(),
        [&name](const Argument& option) { return option.name == name || option.alias == name; });
    if (known == arguments.list().end()) {
      const std::string hint = suggestion(name, arguments);
      throw UsageError("unknown option " + word + (hint.empty() ? advice : hint));
    }
    i += !known->placeholder.empty() && name == word ? 1U : 0U;
  }
  return false;
}

const CommandEntry& find_command(const std::vector<CommandEntry>& entries, const Words& words) {
  std::string names;
  for (const CommandEntry& entry : entries) {
    if (!words.empty() && words[0] == entry.name) {
      return entry;
    }
    names += (names.empty() ? "" : ", ") + std::string(entry.name);
  }
  if (!words.empty() && words[0][0] == '-') {
    throw UsageError("unknown option " + words[0] + "; the command comes first: see fxdct --help");
  }
  throw UsageError((words.empty() ? "no command given" : "unknown command " + quote(words[0])) +
                   "; try --help, or one of " + names);
}

/// What `fxdct help TOPIC` prints, unless the topic is a command.
std::optional<std::string> general_help(const std::vector<CommandEntry>& entries,
                                        const std::string& topic) {
  if (topic == "--man") {
    return man_page(entries);
  }
  if (topic == "--bash-completion") {
    return bash_completion(entries);
  }
  return topic == "help" || asks_for_help(topic) ? std::optional(program_help(entries))
                                                 : std::nullopt;
}

void store_arguments(Words words, const Arguments& arguments, const std::string& advice) {
  CLI::App app;
  app.set_help_flag();
  const Argument* list = nullptr;
  for (const Argument& argument : arguments.list()) {
    if (argument.repeats) {
      list = &argument;
    } else {
      add_argument(app, argument);
    }
  }
  // A list takes the words that are left over, since CLI11's own lists split a name like [a,b].
  app.allow_extras(list != nullptr);
  std::reverse(words.begin(), words.end());  // as CLI11 takes them
  try {
    app.parse(words);
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what() + advice);
  }
  if (list == nullptr) {
    return;
  }
  Words rest = app.remaining();
  if (const auto mark = std::find(rest.begin(), rest.end(), "--"); mark != rest.end()) {
    rest.erase(mark);
  }
  if (rest.empty() && list->required) {
    throw UsageError(list->name + " is required" + advice);
  }
  for (const std::string& word : rest) {
    store_value(*list, word);
  }
}

}  // namespace

std::unique_ptr<Command> parse_command_line(const std::vector<CommandEntry>& entries, int count,
                                            const char* const* all_words) {
  Words words(all_words + std::min(count, 1), all_words + count);
  const std::string first = words.empty() ? "" : words[0];
  if (first == "--version" || first == "-version") {
    print_figures(version_text() + '\n');
    return nullptr;
  }
  if (first == "help" || asks_for_help(first)) {
    const std::string topic = words.size() > 1 ? words[1] : "help";
    if (const std::optional<std::string> text = general_help(entries, topic)) {
      print_figures(*text);
      return nullptr;
    }
    words = {topic, "--help"};
  }
  const CommandEntry& entry = find_command(entries, words);
  words.erase(words.begin());
  std::unique_ptr<Command> command = entry.make();
  Arguments arguments;
  command->declare(arguments);
  const std::string advice = std::string("; see fxdct ") + entry.name + " --help";
  if (check_options(words, arguments, advice)) {
    print_figures(command_help(entry, arguments));
    return nullptr;
  }
  store_arguments(words, arguments, advice);
  return command;
}

}  // namespace fxdct::cli
