# A unit of its own, which keeps the system's headers and their macros from the rest.
if(WIN32)
  file(GLOB os_sources CONFIGURE_DEPENDS os/windows/*.cpp)
else()
  file(GLOB os_sources CONFIGURE_DEPENDS os/posix/*.cpp)
endif()
add_library(emuvolt_os OBJECT ${os_sources})
set_target_properties(emuvolt_os PROPERTIES UNITY_BUILD ON)
target_compile_features(emuvolt_os PUBLIC cxx_std_20)
target_link_libraries(emuvolt_os PRIVATE emuvolt_warnings Threads::Threads)

# One unit, because most of the time goes into CLI11. None of it needs to be fast.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(emuvolt_cli ${sources})
set_target_properties(emuvolt_cli PROPERTIES
  OUTPUT_NAME emuvolt
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin
  UNITY_BUILD ON
  UNITY_BUILD_BATCH_SIZE 0)

target_compile_options(emuvolt_cli PRIVATE ${emuvolt_little_optimisation})

# {fmt} is used as headers only, so that the command runs where it is not installed.
target_link_libraries(emuvolt_cli PRIVATE emuvolt::compiled emuvolt_os emuvolt_warnings CLI11::CLI11 fmt::fmt-header-only)
