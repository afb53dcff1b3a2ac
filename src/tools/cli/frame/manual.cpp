#include "frame/manual.hpp"

#include "frame/error.hpp"

namespace fxdct::cli {
namespace {

constexpr const char* program_summary = "JPEG and the discrete cosine transform";
constexpr const char* dash_rule = "A file named - is standard input or output.";
constexpr std::size_t line_width = 80;

/// `term`, and beside it `text` in a column that starts at `indent`.
std::string two_columns(const std::string& term, const std::string& text, std::size_t indent) {
  std::string done;
  std::string line = "  " + term;
  for (std::size_t at = 0; at < text.size();) {
    const std::string word = text.substr(at, text.find(' ', at) - at);
    if (at == 0 ? line.size() + 2 > indent : line.size() + 1 + word.size() > line_width) {
      done += std::exchange(line, "") + '\n';
    }
    line.resize(std::max(line.size() + 1, indent), ' ');
    line += word;
    at += word.size() + 1;
  }
  return done + line + '\n';
}

std::string term_of(const Argument& argument) {
  const bool has_value = argument.is_option() && !argument.placeholder.empty();
  return (argument.alias.empty() ? "" : argument.alias + ", ") + argument.name +
         (has_value ? ' ' + argument.placeholder : "");
}

std::string call_of(const CommandEntry& entry, const std::string& words) {
  return std::string("fxdct ") + entry.name + (words.empty() ? "" : ' ' + words);
}

std::string usage_of(const CommandEntry& entry, const Arguments& arguments,
                     const std::string& words) {
  const auto is_option = [](const Argument& argument) { return argument.is_option(); };
  const bool any = std::any_of(arguments.list().begin(), arguments.list().end(), is_option);
  return call_of(entry, words) + (any ? " [OPTIONS]" : "");
}

/// Joins what `describe(entry, arguments)` gives for each command that this build has.
template <class Describe>
std::string for_each_command(const std::vector<CommandEntry>& entries, Describe describe) {
  std::string text;
  for (const CommandEntry& entry : entries) {
    std::unique_ptr<Command> command;
    try {
      command = entry.make();
    } catch (const Error&) {
      continue;
    }
    Arguments arguments;
    command->declare(arguments);
    text += describe(entry, arguments);
  }
  return text;
}

/// A line of text in which roff sees no request, and leaves what can be typed as it is.
std::string roff_line(const std::string& text) {
  std::string line = "\\&";
  for (const char character : text) {
    switch (character) {
      case '-': line += "\\-"; break;
      case '\\': line += "\\e"; break;
      case '\'': line += "\\(aq"; break;
      default: line += character;
    }
  }
  return line + '\n';
}

std::string man_item(const std::string& term, const std::string& text) {
  return ".TP\n.B\n" + roff_line(term) + roff_line(text);
}

std::string man_section(const CommandEntry& entry, const Arguments& arguments) {
  std::string text = std::string(".SS ") + entry.name + '\n';
  for (const std::string& words : arguments.usages()) {
    text += ".B\n" + roff_line(usage_of(entry, arguments, words)) + ".br\n";
  }
  text += roff_line(entry.summary + std::string("."));
  for (const Argument& argument : arguments.list()) {
    text += man_item(term_of(argument), argument.help);
  }
  for (const Example& example : arguments.examples()) {
    text += ".PP\n" + roff_line(example.purpose + ':') + ".RS\n.EX\n" +
            roff_line(call_of(entry, example.words)) + ".EE\n.RE\n";
  }
  return text;
}

/// Arms of a `case` on the command and the word before the cursor. Where one offers no words, bash
/// completes the names of files.
std::string completion_cases(const CommandEntry& entry, const Arguments& arguments) {
  const std::string start = std::string("    ") + entry.name + ':';
  std::string text;
  std::string options = "--help";
  for (const Argument& argument : arguments.list()) {
    if (!argument.is_option()) {
      continue;
    }
    options += ' ' + argument.name;
    if (!argument.placeholder.empty()) {
      text += start + argument.name + ") words='";
      for (const std::string& word : argument.words) {
        text += word + ' ';
      }
      text += "' ;;\n";
    }
  }
  return text + start + "*) [[ $current != -* ]] || words='" + options + "' ;;\n";
}

}  // namespace

std::string version_text() { return "fxdct " FXDCT_VERSION; }

std::string program_help(const std::vector<CommandEntry>& entries) {
  std::string text = program_summary + std::string("\n\nUsage: fxdct COMMAND ...\n\nCommands:\n");
  for (const CommandEntry& entry : entries) {
    text += two_columns(entry.name, entry.summary, 13);
  }
  return text +
         "\nfxdct help COMMAND lists a command's options, and --version gives the version.\n" +
         dash_rule + "\n\nExample: fxdct encode photo.png photo.jpg --quality 85\n";
}

std::string command_help(const CommandEntry& entry, const Arguments& arguments) {
  std::string text = entry.summary + std::string("\n\n");
  const char* label = "Usage: ";
  for (const std::string& words : arguments.usages()) {
    text += std::exchange(label, "       ") + usage_of(entry, arguments, words) + '\n';
  }
  text += arguments.list().empty() ? "" : "\n";
  for (const Argument& argument : arguments.list()) {
    text += two_columns(term_of(argument), argument.help, 26);
  }
  text += arguments.examples().empty() ? "" : "\nExamples:\n";
  for (const Example& example : arguments.examples()) {
    text += "  " + call_of(entry, example.words) + '\n' + two_columns("", example.purpose, 6);
  }
  return text;
}

std::string man_page(const std::vector<CommandEntry>& entries) {
  return R"(.TH FXDCT 1 "" ")" + version_text() + "\"\n.nh\n.ad l\n.SH NAME\nfxdct \\- " +
         program_summary + "\n.SH SYNOPSIS\n.B fxdct\n.I COMMAND\n\\&...\n.SH DESCRIPTION\n" +
         roff_line(dash_rule) + "An output file appears whole or not at all.\n.SH COMMANDS\n" +
         for_each_command(entries, man_section) + ".SH EXIT STATUS\n" + man_item("0", "Success.") +
         man_item("1", "A file cannot be read, is refused, or cannot be written.") +
         man_item("2", "The command line is wrong.") +
         man_item("3", "An input is damaged. The output is written from what could be read.");
}

std::string bash_completion(const std::vector<CommandEntry>& entries) {
  std::string names = "help";
  for (const CommandEntry& entry : entries) {
    names += std::string(" ") + entry.name;
  }
  return R"(# Completion for fxdct, from: fxdct help --bash-completion
_fxdct() {
  local current=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} words=
  local command=${COMP_WORDS[1]}
  ((COMP_CWORD > 1)) || command=help
  [[ $before != = ]] || before=${COMP_WORDS[COMP_CWORD - 2]}
  [[ $current != = ]] || current=
  case $command:$before in
    help:*) words=')" +
         names + "' ;;\n" + for_each_command(entries, completion_cases) + R"(  esac
  local IFS=$' \n'
  # shellcheck disable=SC2207
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _fxdct fxdct
)";
}

}  // namespace fxdct::cli
