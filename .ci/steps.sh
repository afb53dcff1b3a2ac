# shellcheck shell=bash
# Steps of ./dev that keep their output in a log and show only their progress.

# begin_log FILE
begin_log() {
  log=$1
  mkdir -p "$(dirname "$log")"
  : >"$log"
}

# Copies its input to the log. On a terminal, it shows the counts that Ninja and CTest print.
follow_progress() {
  local line
  if [ ! -t 1 ]; then
    cat >>"$log"
    return
  fi
  tee -a "$log" | while IFS= read -r line; do
    if [[ $line =~ ^[[\ ]*([0-9]+/[0-9]+)[]\ ] ]]; then
      printf '\r%s ... %s\033[K' "$1" "${BASH_REMATCH[1]}"
    fi
  done
  printf '\r%s ... \033[K' "$1"
}

# try_step TITLE COMMAND... prints one line, and returns the command's status.
try_step() {
  local title=$1 start=$SECONDS status=0 outcome='done'
  shift
  printf '\n=== %s\n' "$title" >>"$log"
  printf '%s ... ' "$title"
  "$@" 2>&1 | follow_progress "$title" || status=$?
  [ $status -eq 0 ] || outcome=FAILED
  echo "$outcome in $((SECONDS - start)) s"
  return $status
}

# The same for a step that the rest depends on. Its failure ends the program.
step() {
  if ! try_step "$@"; then
    grep -vE '^\[[0-9]+/[0-9]+\]' "$log" | tail -n 60 >&2
    echo "dev: the whole log is $log" >&2
    exit 1
  fi
}

# As install_packages. The log would hide what the user must do, or sudo's question.
install_packages_quietly() {
  local missing
  if ! command -v apt-get >/dev/null; then
    install_packages "$@"
    return
  fi
  mapfile -t missing < <(missing_packages "$@")
  [ ${#missing[@]} -gt 0 ] || return 0
  echo "These packages are missing: ${missing[*]%\?}" | fold -s -w 100
  [ "$(id -u)" -eq 0 ] || sudo true
  step "Installing them with apt-get" install_packages "$@"
}
