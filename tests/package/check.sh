#!/usr/bin/env bash
# check.sh NAME runs one packaging check in a scratch folder. CMakeLists.txt sets the environment.
set -euo pipefail
: "${SOURCE:?}" "${BUILD:?}" "${VERSION:?}" "${CC:?}" "${CXX:?}" "${HAS_TOOL:?}" "${ARCHIVE:?}"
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
  leaked=$(grep -oE ' -[^ ]+' <<<"$commands" | grep -vE '^ -(I|isystem|DFXDCT_SMALL_MEMORY|std=gnu\+\+17|o$|c$)' || true)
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
  if [ "$HAS_TOOL" = 1 ]; then
    ls "$prefix"/share/{man/man1/fxdct.1,bash-completion/completions/fxdct}
  fi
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
  # The small profile has half the back ends to compile.
  build_consumer -DFXDCT_URL="file://$scratch/fxdct.git" -DFXDCT_SMALL_MEMORY=ON

  local others
  others=$(grep '"command":' out/compile_commands.json |
    grep -vE 'CMakeFiles/(fxdct|fxdct_cpp|fxdct_backend_[a-z0-9]+|c_encode|cpp_..code)\.dir' || true)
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

# The whole archive goes into a shared object, which takes position-independent code.
check_plugin() {
  prepare_consumer
  "$CC" -shared -Wl,-z,text,-z,defs -Wl,--whole-archive "$ARCHIVE" -Wl,--no-whole-archive -lm \
    -o libplugin.so
  "$CC" -I"$SOURCE/include" consumer/encode.c "$scratch/libplugin.so" -o c_encode
  check_encoder ./c_encode
}

# -O1 and the small profile each halve the time to compile.
check_shared() {
  need nm readelf
  prepare_consumer
  cmake -S "$SOURCE" -B "$BUILD/shared" -DBUILD_SHARED_LIBS=ON -DCMAKE_CXX_FLAGS_RELEASE=-O1 \
    -DFXDCT_SMALL_MEMORY=ON -DFXDCT_BUILD_TOOL=OFF -DFXDCT_BUILD_BENCH=OFF -DCMAKE_INSTALL_LIBDIR=lib
  cmake --build "$BUILD/shared" --target fxdct
  cmake --install "$BUILD/shared" --prefix root
  local library=$scratch/root/lib/libfxdct.so
  [ "$(readlink -f "$library")" = "$library.$VERSION" ] || fail "the library has no version"
  readelf --dynamic "$library" >dynamic
  grep -F "soname: [libfxdct.so.${VERSION%%.*}]" dynamic || fail "the soname is wrong"
  ! grep -F 'libstdc++' dynamic || fail "the library needs the C++ library"
  python3 "$SOURCE/tests/package/through_ctypes.py" "$library" root/include expected.jpg expected.ppm

  export LD_LIBRARY_PATH=$scratch/root/lib
  build_with_pkg_config "$scratch/root"
  xargs "$CXX" -std=c++17 consumer/cpp/transforms.cpp -o transforms <flags
  ./transforms
  xargs "$CC" -DFXDCT_ENCODER_PARTS=FXDCT_ALL_PARTS consumer/encode.c -o listed <flags
  check_encoder ./listed
}

# Writes the package, and leaves only what its zip holds.
unpack_two_files() {
  need python3
  python3 "$SOURCE/scripts/package.py" "$BUILD" made
  python3 -m zipfile --extract "made/fxdct-$VERSION.zip" .
  diff -r made/fxdct fxdct
  cp fxdct/src/fxdct.h fxdct
}

# Each x86 back end that the flags can choose compiles, and the one for this CPU gives the bytes.
check_two_files() {
  prepare_consumer
  unpack_two_files
  local strict=(-Wall -Wextra -Wconversion -Werror) cpu sketch
  "$CXX" -std=gnu++17 -O1 -march=native "${strict[@]}" -c fxdct/src/fxdct.cpp
  "$CC" -std=c99 -pedantic "${strict[@]}" -fsyntax-only fxdct/fxdct.h
  "$CC" -I. consumer/encode.c fxdct.o -o c_encode
  check_encoder ./c_encode
  for sketch in Camera Display; do
    "$CXX" "${strict[@]}" -Ifxdct/src -DSKETCH="\"$scratch/fxdct/examples/$sketch/$sketch.ino\"" \
      "$SOURCE/tests/package/run_sketch.cpp" fxdct.o -o sketch
    ./sketch >"$sketch.out"
  done
  python3 "$SOURCE/tests/package/check_sketches.py" {Camera,Display}.out \
    "$SOURCE/examples/firmware/logo.jpg"
  if [ "$(uname -m)" = x86_64 ]; then
    for cpu in x86-64:SSE2 haswell:AVX2 icelake-server:AVX512; do
      "$CXX" -std=gnu++20 -march="${cpu%:*}" -E -dM fxdct/src/fxdct.cpp >macros
      grep "define FXDCT_BACKEND_${cpu#*:}" macros || fail "${cpu%:*} does not get ${cpu#*:}"
      "$CXX" -std=gnu++20 -march="${cpu%:*}" -fsyntax-only fxdct/src/fxdct.cpp
    done
  fi
  ! "$CXX" -std=gnu++11 -c fxdct/src/fxdct.cpp 2>errors || fail "C++11 is not refused"
  [ "$(grep -cE ': (error|warning):' errors)" = 1 ] || fail "C++11 gets: $(cat errors)"
  grep -F 'needs C++17' errors
}

# Debian's compiler has neither C++ headers nor a C library.
check_xtensa() {
  need xtensa-lx106-elf-g++
  unpack_two_files
  xtensa-lx106-elf-g++ -std=gnu++17 -Wall -Wextra -Wconversion -Werror -c fxdct/src/fxdct.cpp
  xtensa-lx106-elf-nm fxdct.o >symbols
  grep -w 'T fxdct_encoder_write' symbols
}

check_mingw() {
  local triple=x86_64-w64-mingw32
  need $triple-g++
  cmake -S "$SOURCE" -B "$BUILD/mingw" -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_C_COMPILER=$triple-gcc \
    -DCMAKE_CXX_COMPILER=$triple-g++ -DCMAKE_CXX_FLAGS_RELEASE=-O1 -DBUILD_SHARED_LIBS=ON \
    -DFXDCT_SMALL_MEMORY=ON -DFXDCT_WERROR=ON -DFXDCT_BUILD_TOOL=OFF -DFXDCT_BUILD_BENCH=OFF
  cmake --build "$BUILD/mingw" --target fxdct
  $triple-gcc -I"$SOURCE/include" "$SOURCE/examples/encode.c" -L"$BUILD/mingw" -lfxdct -o encode.exe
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
