# shellcheck shell=bash disable=SC2034
# The Debian and Ubuntu packages behind each part of ./dev, and their installation.
# A name that ends in ? is left out where the distribution has no such package.

build_packages=(cmake ninja-build g++ libxsimd-dev)
tool_packages=(libcli11-dev libpng-dev)
python_packages=(python3 python3-numpy python3-pil)
bench_packages=(libbenchmark-dev libturbojpeg0-dev libfftw3-dev libpng-dev 'libjxl-testdata?'
  python3-matplotlib libjpeg-dev)
compression_packages=(python3-scipy python3-matplotlib libjpeg-turbo-progs libjxl-devtools)
suite_packages=(catch2 libjpeg-dev libjpeg-turbo-progs libfftw3-dev libsndfile1-dev python3-scipy
  imagemagick libtiff-tools libvips-tools libgdk-pixbuf2.0-bin)
packaging_packages=(git pkg-config dpkg-dev file make)
clang_packages=(clang 'libclang-rt-dev?' llvm)
arm_linux_packages=(g++-aarch64-linux-gnu g++-arm-linux-gnueabihf qemu-user)
cortex_m_packages=(cmake ninja-build gcc-arm-none-eabi libnewlib-arm-none-eabi
  libstdc++-arm-none-eabi-dev)
riscv_packages=(gcc-riscv64-unknown-elf picolibc-riscv64-unknown-elf)
board_packages=(qemu-system-arm qemu-system-misc libjpeg-turbo-progs)
other_compiler_packages=(clang gcc-xtensa-lx106 g++-mingw-w64-x86-64-win32)
wasm_packages=(cmake ninja-build clang lld llvm wasi-libc libc++-dev-wasm32
  libclang-rt-dev-wasm32)
browser_packages=('chromium?' 'chromium-driver?' python3-selenium)
lint_packages=(git clang-format clang-tidy shellcheck flake8 mypy node-typescript)

is_installed() {
  dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed
}

is_available() {
  [[ $(LC_ALL=C apt-cache policy "$1") =~ Candidate:\ [0-9] ]]
}

missing_packages() {
  local name
  printf '%s\n' "$@" | sort -u | while read -r name; do
    is_installed "${name%\?}" || echo "$name"
  done
}

# Installs those of the packages that are missing. It prints to standard error only.
install_packages() {
  local name missing=() wanted=() as_root=()
  if ! command -v apt-get >/dev/null; then
    echo "dev: this needs your system's equivalents of these Debian packages:" \
      "$(printf '%s\n' "${@%\?}" | sort -u | xargs)"
    return
  fi
  mapfile -t missing < <(missing_packages "$@")
  [ ${#missing[@]} -gt 0 ] || return 0

  [ "$(id -u)" -eq 0 ] || as_root=(sudo)
  echo "dev: installing with ${as_root[*]}${as_root[*]:+ }apt-get: ${missing[*]%\?}"
  "${as_root[@]}" apt-get -qq update || echo "dev: going on with the package lists at hand"
  for name in "${missing[@]}"; do
    if [[ $name != *\? ]] || is_available "${name%\?}"; then
      wanted+=("${name%\?}")
    else
      echo "dev: this distribution has no ${name%\?}"
    fi
  done
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get -qq install --yes --no-install-recommends "${wanted[@]}"
} >&2
