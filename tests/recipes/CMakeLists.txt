# The programs of docs/recipes.md.
if(CMAKE_CROSSCOMPILING)
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/examples/recipes/*.c)
foreach(source IN LISTS sources)
  get_filename_component(name ${source} NAME_WE)
  add_executable(recipe-${name} ${source})
  fxdct_enable_warnings(recipe-${name})
  target_link_libraries(recipe-${name} PRIVATE fxdct::fxdct)
endforeach()

# Debian installs NumPy and Pillow for its own Python, which need not be first on the path.
find_program(FXDCT_RECIPES_PYTHON python3 HINTS /usr/bin)
mark_as_advanced(FXDCT_RECIPES_PYTHON)
add_test(NAME recipes COMMAND ${FXDCT_RECIPES_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/test_recipes.py)
set_tests_properties(recipes PROPERTIES ENVIRONMENT
  "RECIPES=$<TARGET_FILE_DIR:recipe-camera>;PYTHONPATH=${PROJECT_SOURCE_DIR}/bench/firmware")
