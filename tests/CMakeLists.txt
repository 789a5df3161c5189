find_package(doctest REQUIRED)

add_library(test_main OBJECT main.cpp)
target_link_libraries(test_main PUBLIC doctest::doctest emuvolt::emuvolt emuvolt_warnings)
target_compile_definitions(test_main PUBLIC EMUVOLT_REFERENCE_DIR="${CMAKE_CURRENT_SOURCE_DIR}/reference")

# One program from every *_test.cpp of the calling folder. They are compiled as one unit, because each unit that runs
# a simulation compiles the whole solver.
function(emuvolt_add_tests name)
  file(GLOB sources CONFIGURE_DEPENDS *_test.cpp)
  add_executable(${name}_tests ${sources})
  set_target_properties(${name}_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_include_directories(${name}_tests PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(${name}_tests PRIVATE test_main)
  add_test(NAME ${name} COMMAND ${name}_tests)
endfunction()

file(GLOB areas CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(area IN LISTS areas)
  get_filename_component(folder ${area} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
