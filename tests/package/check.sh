#!/usr/bin/env bash
# check.sh NAME runs one packaging check in a scratch folder. CMakeLists.txt sets the environment.
set -euo pipefail
: "${SOURCE:?}" "${BUILD:?}" "${VERSION:?}" "${CC:?}" "${CXX:?}" "${HAS_TOOL:?}"
read -ra emulator <<<"${EMULATOR:-}"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

skip() {
  echo "skipped: $*"
  exit 4
}

need() {
  for tool; do
    command -v "$tool" >/dev/null || skip "$tool is not installed"
  done
}

# The programs' sources, and what libjpeg-turbo makes of the picture that they draw.
prepare_consumer() {
  need cjpeg djpeg python3
  cp -R "$SOURCE/tests/package/consumer" .
  cp "$SOURCE/examples/encode.c" consumer
  cp "$SOURCE/examples/decode.cpp" consumer/cpp
  python3 -c 'import sys; sys.stdout.buffer.write(
    b"P6 320 240 255\n" + b"".join(bytes([y, 0, 0]) * 320 for y in range(240)))' |
    cjpeg -baseline -quality 85 >expected.jpg
  djpeg expected.jpg >expected.ppm
}

check_encoder() { "${emulator[@]}" "$1" | cmp - expected.jpg; }
check_decoder() { "${emulator[@]}" "$1" <expected.jpg | cmp - expected.ppm; }

# The prefix is moved afterwards, to a name with a space: nothing in it may hold its first path.
install_library() {
  cmake --install "$BUILD" --prefix "$scratch/first"
  prefix="$scratch/the prefix"
  mv first "$prefix"
}

# Builds the consumer with C alone, and then with its C++ folder. Arguments go to CMake.
build_consumer() {
  cmake -S consumer -B out -DCMAKE_EXPORT_COMPILE_COMMANDS=ON "$@"
  cmake --build out --parallel 2
  check_encoder out/c_encode
  cmake -S consumer -B out -DWITH_CXX=ON
  cmake --build out --parallel 2
  check_encoder out/c_encode
  check_encoder out/cpp_encode
  check_decoder out/cpp_decode

  local commands leaked
  commands=$(grep '"command":.* -c [^ ]*/consumer/' out/compile_commands.json)
  [ "$(wc -l <<<"$commands")" = 3 ] || fail "the consumer's compiler commands are missing"
  leaked=$(grep -oE ' -[^ ]+' <<<"$commands" | grep -vE '^ -(I|isystem|std=gnu\+\+17|o$|c$)' || true)
  [ -z "$leaked" ] || fail "flags reach the consumer: $leaked"
  ! grep -E 'xsimd|fxdct-src/(src|platform)' <<<"$commands" || fail "private headers are visible"
}

# Builds the programs with no build system, against the fxdct.pc under a folder.
build_with_pkg_config() {
  need pkg-config
  PKG_CONFIG_PATH=$(dirname "$(find "$1" -name fxdct.pc)")
  export PKG_CONFIG_PATH
  [ "$(pkg-config --modversion fxdct)" = "$VERSION" ] || fail "fxdct.pc has the wrong version"
  # xargs reads pkg-config's escapes as make's shell does.
  pkg-config --cflags --libs fxdct >flags
  local warnings=(-Wall -Wextra -pedantic -Werror)
  xargs "$CC" -std=c99 "${warnings[@]}" consumer/encode.c -o c_encode <flags
  xargs "$CXX" -std=c++17 "${warnings[@]}" consumer/cpp/encode.cpp -o cpp_encode <flags
  check_encoder ./c_encode
  check_encoder ./cpp_encode
}

check_tool() {
  if [ "$HAS_TOOL" = 1 ]; then
    "$1" isa | grep -x scalar
  fi
}

check_find_package() {
  prepare_consumer
  install_library
  check_tool "$prefix/bin/fxdct"
  diff -r "$SOURCE/include" "$prefix/include"
  build_consumer -DCMAKE_PREFIX_PATH="$prefix"
}

check_pkg_config() {
  prepare_consumer
  install_library
  build_with_pkg_config "$prefix"
}

# The repository holds the files as they are now, committed or not.
check_fetch_content() {
  need git
  prepare_consumer
  git init -q --bare --initial-branch=main fxdct.git
  local git=(git --git-dir="$scratch/fxdct.git" --work-tree="$SOURCE" -C "$SOURCE")
  "${git[@]}" add CMakeLists.txt LICENSE bench cmake examples include platform src tests
  "${git[@]}" -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false commit -qm Test
  build_consumer -DFXDCT_URL="file://$scratch/fxdct.git"

  local others
  others=$(grep '"command":' out/compile_commands.json |
    grep -vE 'CMakeFiles/(fxdct|fxdct_backend_[a-z0-9]+|c_encode|cpp_..code)\.dir' || true)
  [ -z "$others" ] || fail "a subproject builds more than the library: $others"
  ! grep -e -Werror out/compile_commands.json || fail "a user's build has -Werror"
  grep -x 'CMAKE_BUILD_TYPE:STRING=' out/CMakeCache.txt || fail "the build type was changed"
  cmake --install out --prefix installed
  [ ! -e installed ] || fail "a subproject installs files"
}

# With xsimd hidden, the library asks FetchContent for it. A folder stands in for the download.
check_xsimd_fallback() {
  mkdir -p download/include
  cmake -S "$SOURCE" -B out -DCMAKE_EXPORT_COMPILE_COMMANDS=ON -DFXDCT_BUILD_TOOL=OFF \
    -DFXDCT_BUILD_BENCH=OFF -DCMAKE_DISABLE_FIND_PACKAGE_xsimd=ON \
    -DFETCHCONTENT_SOURCE_DIR_FXDCT_XSIMD="$scratch/download"
  grep -qE 'fxdct_backend_(sse2|neon)' out/compile_commands.json || skip "no back end needs xsimd"
  grep -qF -- "-isystem $scratch/download/include" out/compile_commands.json ||
    fail "the fetched xsimd is not used"
}

check_debian() {
  need dpkg-deb dpkg-shlibdeps file
  prepare_consumer
  cpack --config "$BUILD/CPackConfig.cmake" -B packages
  local package
  package=packages/fxdct_${VERSION}_$(dpkg --print-architecture).deb
  dpkg-deb --info "$package"
  dpkg-deb --extract "$package" root
  check_tool root/usr/bin/fxdct
  if [ "$HAS_TOOL" = 1 ]; then
    dpkg-deb --field "$package" Depends | grep libpng || fail "the tool's libraries are not named"
  fi
  cmake -S "$SOURCE/examples" -B out -DCMAKE_PREFIX_PATH="$scratch/root/usr"
  cmake --build out
  check_encoder out/encode
  check_decoder out/decode
}

check_archive() {
  prepare_consumer
  cpack --config "$BUILD/CPackConfig.cmake" -B packages
  mkdir root
  tar xf packages/fxdct-"$VERSION"-linux-*.tar.gz -C root
  build_with_pkg_config "$scratch/root"
}

# Prints the README's code blocks in one language.
code_blocks() {
  awk -v start='```'"$1" '/^```/ { inside = $0 == start; next } inside' "$SOURCE/README.md"
}

check_readme() {
  [ -e "$SOURCE/README.md" ] || skip "there is no README.md"
  code_blocks c | diff - "$SOURCE/examples/encode.c"
  code_blocks cpp | diff - "$SOURCE/examples/decode.cpp"
}

"check_$1"
