# The tool prints its own man page and bash completion, from the definitions that its parser uses.
if(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
  message(STATUS "fxdct: no man page or completion is installed, because the tool cannot run here")
  return()
endif()

set(fxdct_man_page ${CMAKE_CURRENT_BINARY_DIR}/fxdct.1)
set(fxdct_completion ${CMAKE_CURRENT_BINARY_DIR}/fxdct.bash)
add_custom_command(TARGET fxdct_cli POST_BUILD
  COMMAND fxdct_cli help --man > ${fxdct_man_page}
  COMMAND fxdct_cli help --bash-completion > ${fxdct_completion}
  BYPRODUCTS ${fxdct_man_page} ${fxdct_completion}
  VERBATIM)

if(FXDCT_INSTALL)
  include(GNUInstallDirs)
  install(FILES ${fxdct_man_page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT tool)
  install(FILES ${fxdct_completion} RENAME fxdct
    DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions COMPONENT tool)
endif()
