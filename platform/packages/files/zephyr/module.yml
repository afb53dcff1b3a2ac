name: fxdct
build:
  cmake: zephyr
  kconfig: zephyr/Kconfig
