/* Preloaded into the tool, this makes the system look like one where a file opened with O_TMPFILE
 * cannot be given a name, so that the tests reach the tool's other way of writing. */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

int access(const char* name, int type) {
  if (strncmp(name, "/proc/", 6) == 0) {
    errno = ENOENT;
    return -1;
  }
  return faccessat(AT_FDCWD, name, type, 0);
}
