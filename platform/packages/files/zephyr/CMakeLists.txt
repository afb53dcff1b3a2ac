if(CONFIG_FXDCT)
  set(sources ${CMAKE_CURRENT_LIST_DIR}/../src)
  zephyr_include_directories(${sources})
  zephyr_library_named(fxdct)
  zephyr_library_sources(${sources}/fxdct.cpp)
  zephyr_library_compile_definitions_ifdef(CONFIG_FXDCT_DEBUG FXDCT_DEBUG)
  # A source's options follow Zephyr's own, whose standard is C++11 by default.
  set_source_files_properties(${sources}/fxdct.cpp PROPERTIES COMPILE_OPTIONS -std=gnu++17)
endif()
