#include "frame/command.hpp"

#include <strings.h>

#include <charconv>

#include "formats/text.hpp"
#include "frame/error.hpp"

namespace fxdct::cli {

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
  const auto store = [&value](const std::string& text) {
    if (text.empty()) {
      throw UsageError("must not be empty");
    }
    value = text;
  };
  return add({name, "FILE", help, store, name.front() != '-'});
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
                                const std::string& preset, const std::string& help,
                                const std::function<void(std::size_t)>& store) {
  std::string listed = words.front();
  for (std::size_t i = 1; i < words.size(); ++i) {
    listed += (i + 1 < words.size() ? ", " : " or ") + words[i];
  }
  const auto find = [words, listed, store](const std::string& text) {
    for (std::size_t i = 0; i < words.size(); ++i) {
      if (::strcasecmp(words[i].c_str(), text.c_str()) == 0) {
        store(i);
        return;
      }
    }
    throw UsageError("must be " + listed + ", not " + quote(text));
  };
  return add({name, "NAME",
              help + " (" + listed + (preset.empty() ? "" : "; default " + preset) + ")", find});
}

}  // namespace fxdct::cli
