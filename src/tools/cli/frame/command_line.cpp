#include "frame/command_line.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <sstream>

#include "formats/text.hpp"
#include "frame/error.hpp"
#include "frame/report.hpp"

namespace fxdct::cli {
namespace {

void add_argument(CLI::App& app, const Argument& argument) {
  const auto store = [argument](const std::string& text) {
    try {
      argument.store(text);
    } catch (const UsageError& error) {
      throw UsageError(argument.name + " " + error.what());
    }
  };
  if (argument.placeholder.empty()) {
    app.add_flag_callback(
        argument.name, [store] { store(""); }, argument.help);
    return;
  }
  const auto store_last = [store](const CLI::results_t& texts) {
    store(texts.back());
    return true;
  };
  CLI::Option* option = app.add_option(argument.name, store_last, argument.help);
  option->required(argument.required);
  if (option->nonpositional()) {
    option->type_name(argument.placeholder)->take_last();
  }
}

std::string command_names(const std::vector<CommandEntry>& entries) {
  std::string names;
  for (const CommandEntry& entry : entries) {
    names += (names.empty() ? "" : ", ") + std::string(entry.name);
  }
  return names;
}

}  // namespace

std::unique_ptr<Command> parse_command_line(const std::vector<CommandEntry>& entries, int count,
                                            const char* const* words) {
  CLI::App app(
      "JPEG and the discrete cosine transform. A file named - is standard input or output.",
      "fxdct");
  app.set_version_flag("--version", "fxdct " FXDCT_VERSION);
  app.require_subcommand(0, 1);
  std::unique_ptr<Command> command;
  std::string help_command = "fxdct";
  for (const CommandEntry& entry : entries) {
    CLI::App* subcommand = app.add_subcommand(entry.name, entry.summary)->group("Commands");
    if (count > 1 && std::string_view(words[1]) == entry.name) {
      command = entry.make();
      help_command += std::string(" ") + entry.name;
      Arguments arguments;
      command->declare(arguments);
      for (const Argument& argument : arguments.list()) {
        add_argument(*subcommand, argument);
      }
    }
  }
  if (!command && (count < 2 || words[1][0] != '-')) {
    throw UsageError((count < 2 ? "no command given" : "unknown command " + quote(words[1])) +
                     "; try --help, or one of " + command_names(entries));
  }
  try {
    app.parse(count, words);
  } catch (const CLI::Success& request) {
    std::ostringstream answer;
    app.exit(request, answer, answer);
    print_figures(answer.str());
    return nullptr;
  } catch (const CLI::ParseError& error) {
    throw UsageError(std::string(error.what()) + "; see " + help_command + " --help");
  }
  if (!command) {
    throw UsageError("the command must come first; see fxdct --help");
  }
  return command;
}

}  // namespace fxdct::cli
