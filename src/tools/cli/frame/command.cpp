#include "frame/command.hpp"

#include <cctype>
#include <charconv>

#include "formats/text.hpp"
#include "frame/error.hpp"

namespace fxdct::cli {
namespace {

/// What the spellings of one word have in common.
std::string plain_spelling(const std::string& word) {
  std::string plain;
  for (const char letter : word) {
    if (letter != ':' && letter != '_') {
      plain += static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    }
  }
  for (const auto& [british, american] : {std::pair("grey", "gray"), {"colour", "color"}}) {
    if (const std::size_t at = plain.find(british); at != std::string::npos) {
      plain.replace(at, std::string_view(british).size(), american);
    }
  }
  return plain;
}

const std::string& checked_path(const std::string& text) {
  if (text.empty()) {
    throw UsageError("must not be empty");
  }
  return text;
}

}  // namespace

std::optional<std::int64_t> parse_integer(std::string_view text) {
  std::int64_t value = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  return error == std::errc{} && stop == end ? std::optional(value) : std::nullopt;
}

std::int64_t parse_integer(std::string_view text, std::int64_t least, std::int64_t most) {
  const std::optional<std::int64_t> value = parse_integer(text);
  if (!value || *value < least || *value > most) {
    throw UsageError("must be a whole number from " + std::to_string(least) + " to " +
                     std::to_string(most) + ", not " + quote(text));
  }
  return *value;
}

Argument& Arguments::path(const std::string& name, std::string& value, const std::string& help) {
  const auto store = [&value](const std::string& text) { value = checked_path(text); };
  return add({name, "FILE", help, store, name.front() != '-'});
}

Argument& Arguments::paths(const std::string& name, std::vector<std::string>& values,
                           const std::string& help) {
  const auto store = [&values](const std::string& text) { values.push_back(checked_path(text)); };
  return add({name, "FILE", help, store, true, true});
}

Argument& Arguments::flag(const std::string& name, bool& value, const std::string& help) {
  return add({name, "", help, [&value](const std::string& /*text*/) { value = true; }});
}

std::string Arguments::describe_range(std::int64_t preset, std::int64_t least, std::int64_t most) {
  const bool has_default = preset >= least && preset <= most;
  return " (" + std::to_string(least) + " to " + std::to_string(most) +
         (has_default ? "; default " + std::to_string(preset) : "") + ")";
}

Argument& Arguments::add_choice(const std::string& name, const std::vector<std::string>& words,
                                const std::vector<std::string>& listed, const std::string& preset,
                                const std::string& help,
                                const std::function<void(std::size_t)>& store) {
  std::string list = listed.front();
  for (std::size_t i = 1; i < listed.size(); ++i) {
    list += (i + 1 < listed.size() ? ", " : " or ") + listed[i];
  }
  const auto find = [words, list, store](const std::string& text) {
    for (std::size_t i = 0; i < words.size(); ++i) {
      if (plain_spelling(words[i]) == plain_spelling(text)) {
        store(i);
        return;
      }
    }
    throw UsageError("must be " + list + ", not " + quote(text));
  };
  Argument& argument =
      add({name, "NAME", help + " (" + list + (preset.empty() ? "" : "; default " + preset) + ")",
           find});
  argument.words = listed;
  return argument;
}

std::vector<std::string> Arguments::usages() const {
  std::string words;
  for (const Argument& argument : list_) {
    const std::string word = argument.name + (argument.repeats ? "..." : "") +
                             (argument.is_option() ? ' ' + argument.placeholder : "");
    if (argument.required || !argument.is_option()) {
      words += (words.empty() ? "" : " ") + (argument.required ? word : '[' + word + ']');
    }
  }
  return usages_.empty() ? std::vector{words} : usages_;
}

}  // namespace fxdct::cli
