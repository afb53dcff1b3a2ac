// The standard error handler.
#include "libjpeg/common/library.hpp"

namespace fxdct::libjpeg {
namespace {

// The system's header has the texts, and asks for these two.
#define JCOPYRIGHT_SHORT "Copyright (C) the fxdct authors"
#define JVERSION "6b, by fxdct"
#define JMESSAGE(code, text) text,
const char* const messages[] = {
#include <jerror.h>  // NOLINT(readability-duplicate-include)
    nullptr};

void exit_on_error(j_common_ptr info) {
  info->err->output_message(info);
  jpeg_destroy(info);
  exit(EXIT_FAILURE);
}

/// A damaged file can cause many warnings, so only the first shows unless tracing is high.
void emit_message(j_common_ptr info, int level) {
  jpeg_error_mgr& errors = *info->err;
  if (level < 0 ? errors.num_warnings == 0 || errors.trace_level >= 3
                : errors.trace_level >= level) {
    errors.output_message(info);
  }
  errors.num_warnings += level < 0 ? 1 : 0;
}

void output_message(j_common_ptr info) {
  char text[JMSG_LENGTH_MAX];
  info->err->format_message(info, text);
  fprintf(stderr, "%s\n", text);
}

const char* find_message(const jpeg_error_mgr& errors) {
  const int code = errors.msg_code;
  if (code > 0 && code <= errors.last_jpeg_message) {
    return errors.jpeg_message_table[code];
  }
  if (errors.addon_message_table != nullptr && code >= errors.first_addon_message &&
      code <= errors.last_addon_message) {
    return errors.addon_message_table[code - errors.first_addon_message];
  }
  return nullptr;
}

void format_message(j_common_ptr info, char* text) {
  jpeg_error_mgr& errors = *info->err;
  int* const values = errors.msg_parm.i;
  const char* format = find_message(errors);
  if (format == nullptr) {
    values[0] = errors.msg_code;
    format = errors.jpeg_message_table[JMSG_NOMESSAGE];
  }
  const char* const field = strchr(format, '%');
  if (field != nullptr && field[1] == 's') {
    snprintf(text, JMSG_LENGTH_MAX, format, errors.msg_parm.s);
  } else {
    snprintf(text, JMSG_LENGTH_MAX, format, values[0], values[1], values[2], values[3], values[4],
             values[5], values[6], values[7]);
  }
}

void reset_errors(j_common_ptr info) {
  info->err->num_warnings = 0;
  info->err->msg_code = JMSG_NOMESSAGE;
}

}  // namespace
}  // namespace fxdct::libjpeg

using namespace fxdct::libjpeg;

jpeg_error_mgr* jpeg_std_error(jpeg_error_mgr* errors) {
  *errors = {};
  errors->error_exit = exit_on_error;
  errors->emit_message = emit_message;
  errors->output_message = output_message;
  errors->format_message = format_message;
  errors->reset_error_mgr = reset_errors;
  errors->jpeg_message_table = messages;
  errors->last_jpeg_message = JMSG_LASTMSGCODE - 1;
  return errors;
}
